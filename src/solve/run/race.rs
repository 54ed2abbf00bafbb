//! Finds a marker's best scheme by nesting with each for a while, and going on with the better ones.

use super::observer::Observer;
use super::outcome::Outcome;
use super::request::Request;
use crate::model::{Job, Layout, Result, lock};
use crate::solve::marker::Scheme;
use crate::solve::problem::LayoutScore;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

/// So many contenders go on for this share of the whole budget.
struct Heat {
    contenders: usize,
    share: f64,
}

/// The winner has the rest of the budget.
const HEATS: [Heat; 2] = [
    Heat {
        contenders: 6,
        share: 0.35,
    },
    Heat {
        contenders: 2,
        share: 0.3,
    },
];
/// The share of the time in which single passes choose the contenders.
const QUALIFYING: f64 = 0.1;

pub(super) type Nest<'a> = &'a dyn Fn(&Request, &dyn Observer) -> Result<Outcome>;

struct Contender {
    scheme: Scheme,
    outcome: Outcome,
}

pub(super) struct Race<'a> {
    pub request: &'a Request,
    pub cancel: &'a AtomicBool,
    pub nest: Nest<'a>,
}

impl Race<'_> {
    pub fn run(&self, schemes: Vec<Scheme>, observer: &dyn Observer) -> Result<Outcome> {
        let records = Records {
            job: &self.request.job,
            observer,
            started: Instant::now(),
            best: Mutex::default(),
        };
        let mut field = self.qualify(schemes, &records)?;
        let mut share_left = 1.0;
        for heat in &HEATS {
            field.truncate(heat.contenders);
            let each = heat.share / field.len() as f64;
            for contender in &mut field {
                self.go_on(contender, each, share_left, &records)?;
                share_left -= each;
            }
            self.rank(&mut field);
        }
        let mut winner = field.swap_remove(0);
        self.go_on(&mut winner, share_left, share_left, &records)?;
        winner.outcome.seconds = records.started.elapsed().as_secs_f64();
        Ok(winner.outcome)
    }

    /// One pass for each scheme, as far as there is time. The best first.
    fn qualify(&self, schemes: Vec<Scheme>, records: &Records) -> Result<Vec<Contender>> {
        let limit = self.request.settings.time_limit().unwrap_or(f64::INFINITY);
        let mut field = Vec::new();
        for scheme in schemes {
            let mut request = self.request.clone();
            request.scheme = Some(scheme.clone());
            request.settings.iterations = Some(0);
            let outcome = (self.nest)(&request, records)?;
            field.push(Contender { scheme, outcome });
            let is_late = records.started.elapsed().as_secs_f64() > QUALIFYING * limit;
            if is_late || self.cancel.load(Relaxed) {
                break;
            }
        }
        self.rank(&mut field);
        Ok(field)
    }

    fn go_on(
        &self,
        contender: &mut Contender,
        share: f64,
        share_left: f64,
        records: &Records,
    ) -> Result<()> {
        let mut request = self.request.with_share(share, share_left);
        let is_spent =
            request.settings.seconds == Some(0.0) || request.settings.iterations == Some(0);
        if is_spent || self.cancel.load(Relaxed) {
            return Ok(());
        }
        request.scheme = Some(contender.scheme.clone());
        request.start = contender.outcome.layout.clone();
        contender.outcome = (self.nest)(&request, records)?;
        Ok(())
    }

    fn rank(&self, field: &mut [Contender]) {
        let score = |it: &Contender| LayoutScore::of(&self.request.job, &it.outcome.layout);
        field.sort_by(|a, b| score(a).compare(&score(b)));
    }
}

/// Passes on only the layouts that beat those of every contender.
struct Records<'a> {
    job: &'a Job,
    observer: &'a dyn Observer,
    started: Instant,
    best: Mutex<Option<LayoutScore>>,
}

impl Observer for Records<'_> {
    fn best(&self, layout: &Layout, _seconds: f64) {
        let score = LayoutScore::of(self.job, layout);
        let mut best = lock(&self.best);
        if best.as_ref().is_none_or(|best| score <= *best) {
            *best = Some(score);
            self.observer
                .best(layout, self.started.elapsed().as_secs_f64());
        }
    }

    fn wants_working(&self) -> bool {
        self.observer.wants_working()
    }

    fn working(&self, layout: Layout) {
        self.observer.working(layout);
    }
}
