//! The serde forms of the public types, which other programs have stored.

use super::{common, version_1};
use crate::model::{Job, Layout, Placement};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Serialize for Job {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        version_1::Job::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Job {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let job = version_1::Job::deserialize(deserializer)?;
        Ok(job.migrated(&Layout::default()))
    }
}

impl Serialize for Layout {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        common::Layout::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Layout {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        common::Layout::deserialize(deserializer).map(Self::from)
    }
}

impl Serialize for Placement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        common::Placement::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Placement {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        common::Placement::deserialize(deserializer).map(Self::from)
    }
}
