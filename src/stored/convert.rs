//! Between the model and its stored forms.

/// Converts each of a list, to or from its stored form.
pub(super) fn each<A: Into<B>, B>(values: impl IntoIterator<Item = A>) -> Vec<B> {
    values.into_iter().map(Into::into).collect()
}

/// Converts both ways between a model's type and its stored form, where the fields or variants have the same names.
macro_rules! convert {
    (struct $model:ty, $stored:ty: $($field:ident),*) => {
        convert!(@fields $model => $stored: $($field),*);
        convert!(@fields $stored => $model: $($field),*);
    };
    (@fields $from:ty => $to:ty: $($field:ident),*) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                Self { $($field: value.$field),* }
            }
        }
    };
    (enum $model:ty, $stored:ty: $($variant:ident $(($value:ident))?),*) => {
        convert!(@variants $model => $stored: $($variant $(($value))?),*);
        convert!(@variants $stored => $model: $($variant $(($value))?),*);
    };
    (@variants $from:ty => $to:ty: $($variant:ident $(($value:ident))?),*) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                type Source = $from;
                match value {
                    $(Source::$variant $(($value))? => Self::$variant $(($value))?),*
                }
            }
        }
    };
}

pub(super) use convert;
