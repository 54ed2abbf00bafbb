use super::order::{Cost, Lay, Order};
use super::search::best_lays;
use super::{Spreading, plan_lays};
use crate::import::samples::SHIRT;
use crate::model::options::ImportOptions;
use crate::model::{Checker, Fabric, Job, SolverKind, Wardrobe};
use crate::solve::Request;
use crate::solve::tests::settings;
use fastrand::Rng;
use std::sync::Arc;

fn every_lay(order: &Order) -> Vec<Lay> {
    let mut ratios = vec![Vec::new()];
    for length in &order.lengths {
        let longer = |ratio: &Vec<u64>| {
            let ratio = ratio.clone();
            (0..=order.table / length).map(move |count| [ratio.clone(), vec![count]].concat())
        };
        ratios = ratios.iter().flat_map(longer).collect();
    }
    ratios.retain(|ratio| (1..=order.table).contains(&order.length_of(ratio)));
    let mut lays = Vec::new();
    for ratio in ratios {
        lays.extend((1..=order.most_plies).map(|plies| Lay {
            ratio: ratio.clone(),
            plies,
        }));
    }
    lays
}

fn is_met(order: &Order, lays: &[Lay]) -> bool {
    order.without(lays).demand.iter().all(|&left| left == 0)
}

fn brute_force(order: &Order, options: &[Lay], chosen: &mut Vec<Lay>, more: usize) -> Option<Cost> {
    if more == 0 {
        return is_met(order, chosen).then(|| order.cost_of(chosen));
    }
    let mut costs = Vec::new();
    for (place, lay) in options.iter().enumerate() {
        chosen.push(lay.clone());
        costs.extend(brute_force(order, &options[place..], chosen, more - 1));
        chosen.pop();
    }
    costs.into_iter().min()
}

fn assert_sound(order: &Order, lays: &[Lay]) {
    assert!(is_met(order, lays), "{order:?}");
    for lay in lays {
        assert!(lay.plies <= order.most_plies && order.length_of(&lay.ratio) <= order.table);
    }
}

#[test]
fn the_plan_equals_brute_force_on_small_orders() {
    let mut compared = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let sizes = rng.usize(1..=3);
        let order = Order {
            demand: (0..sizes).map(|_| rng.u64(1..12)).collect(),
            lengths: (0..sizes).map(|_| rng.u64(9..14)).collect(),
            most_plies: rng.u64(2..6),
            table: rng.u64(20..42),
        };
        let lays = best_lays(&order);
        assert_sound(&order, &lays);
        let options = every_lay(&order);
        let least = (1..=3).find_map(|count| brute_force(&order, &options, &mut Vec::new(), count));
        match least {
            Some(least) => assert_eq!(order.cost_of(&lays), least, "{order:?}"),
            None => assert!(lays.len() > 3),
        }
        compared += usize::from(least.is_some());
    }
    assert!(compared > 100);
}

#[test]
fn a_large_order_is_cut_with_little_over() {
    let order = Order {
        demand: vec![130, 410, 777, 905, 615, 260, 45],
        lengths: vec![100, 104, 108, 112, 116, 120, 124],
        most_plies: 60,
        table: 700,
    };
    let lays = best_lays(&order);
    assert_sound(&order, &lays);
    assert!(lays.len() <= order.fewest_lays() + 1);
    assert!(order.cost_of(&lays).cloth * 100 <= order.length_of(&order.demand) * 101);
}

fn shirts(fabric: Fabric, width: f64) -> Job {
    let options = ImportOptions {
        sizes: [("S".into(), 40), ("M".into(), 90), ("L".into(), 71)].into(),
        ..ImportOptions::default()
    };
    let mut job = SHIRT.source().read(&options).unwrap().job;
    job.set_roll(width);
    job.cloth.fabric = fabric;
    job
}

#[test]
fn the_markers_fit_the_table_and_cut_the_order() {
    let spreading = Spreading {
        most_plies: 50,
        table: 4000.0,
    };
    for (fabric, width) in [
        (Fabric::Open, 1500.0),
        (Fabric::FaceToFace, 1500.0),
        (Fabric::Folded, 750.0),
    ] {
        let request = Request::new(
            Arc::new(shirts(fabric, width)),
            settings(SolverKind::Auto, 0),
        );
        let plan = plan_lays(&request, spreading, &false.into()).unwrap();
        let mut garments = 0;
        for marker in &plan.markers {
            let job = &marker.job;
            Checker::new(job.clone()).approve(&marker.layout).unwrap();
            assert_eq!(marker.layout.placed(job), job.copies());
            assert!(marker.layout.length(job) <= spreading.table && job.cloth.plies() <= 50);
            garments += Wardrobe::of(job).garments() * job.cloth.layers.unwrap();
        }
        let overcut: usize = plan.overcut.iter().map(|(_, count)| count).sum();
        assert_eq!(garments, 201 + overcut);
    }
}

#[test]
fn a_table_too_short_for_one_garment_is_refused() {
    let request = Request::new(
        Arc::new(shirts(Fabric::Open, 1500.0)),
        settings(SolverKind::Auto, 0),
    );
    let spreading = Spreading {
        most_plies: 50,
        table: 500.0,
    };
    let error = plan_lays(&request, spreading, &false.into()).unwrap_err();
    assert!(
        error.to_string().contains("longer than the table"),
        "{error}"
    );
}
