//! ll1's parsers, as the build script generates them.

macro_rules! generated {
    ($($name:ident)*) => {
        $(pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        })*
    };
}

generated!(recognise_descent recognise_table recognise_logos json_descent json_table json_logos);
generated!(recognise_mode recognise_contextual json_mode json_contextual);

#[cfg(feature = "full")]
generated!(arithmetic_descent arithmetic_table arithmetic_logos lua_descent lua_table);

#[cfg(feature = "full")]
generated!(json_tree lua_tree);

#[cfg(feature = "full")]
generated!(recognise_peek recognise_search recognise_search_last json_peek json_search json_search_last);

#[cfg(feature = "full")]
generated!(script ambiguous);
