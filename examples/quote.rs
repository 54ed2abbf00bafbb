//! Quotes for parts that are drawn in code: nests them on priced sheets, stops early, and makes G-code in memory.
//!
//! `cargo run --release --no-default-features --example quote`

use offcut::{Contour, Error, Job, Machine, Nester, Part, Rules, Stock, Writer};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The customer is waiting, so the first layout that costs no more than this will do.
const GOOD_ENOUGH: f64 = 150.0;
const PRICE_OF_AN_HOUR: f64 = 90.0;

fn order() -> Result<Job, Error> {
    let flange = Part::new("Flange", Contour::circle([0.0, 0.0], 110.0))
        .hole(Contour::circle([0.0, 0.0], 70.0));
    let gusset = Contour::starting_at([0.0, 0.0])
        .line_to([120.0, 0.0])
        .arc_to([0.0, 120.0], -50.0);

    let mut job = Job::new("Order 1042");
    job.add_part(flange.rules(Rules::new().quantity(24)))?;
    job.add_part(Part::new("Gusset", gusset).rules(Rules::new().quantity(60)))?;
    job.add_stock(Stock::sheets(2000.0, 1000.0).price(110.0))?;
    job.add_stock(Stock::sheets(1000.0, 500.0).price(32.0).count(4))?;
    Ok(job)
}

fn main() -> Result<(), Error> {
    let plasma = Machine::built_in("plasma")?.kerf(1.2);
    let mut job = order()?;
    job.set_gaps_for(&plasma);

    let stop = AtomicBool::new(false);
    let nester = Nester::new()
        .time(Duration::from_secs(30))
        .stop_on(&stop)
        .on_progress(|best| {
            let is_whole = best.layout.placements().len() == job.copies();
            if let (true, Ok(Some(cost))) = (is_whole, best.layout.cost(&job)) {
                println!(
                    "{:.2} s: the sheets cost {cost:.2}",
                    best.elapsed.as_secs_f64()
                );
                stop.fetch_or(cost <= GOOD_ENOUGH, Ordering::Relaxed);
            }
        });
    let nested = nester.nest(&job)?;
    assert!(nested.unplaced.is_empty());
    println!("stopped after {:.2} s", nested.elapsed.as_secs_f64());

    let written = Writer::new()
        .machine(plasma)
        .render(&job, &nested.layout, "order.ngc")?;
    for file in &written.files {
        println!("{}: {} bytes", file.name.display(), file.bytes.len());
    }
    for warning in &written.warnings {
        println!("warning: {warning}");
    }
    let hours = written
        .totals
        .map_or(0.0, |it| it.time.as_secs_f64() / 3600.0);
    let material = nested.layout.cost(&job)?.unwrap_or(0.0);
    println!("quote: {:.2}", material + PRICE_OF_AN_HOUR * hours);
    Ok(())
}
