//! Precedence on alternatives.

on_both_back_ends! {
    mod numbered {
        skip " ";
        token NAME = r"[a-z]";

        pub expr -> String =
            | #[nonassoc(1)] a:expr "<" b:expr { format!("({a} < {b})") }
            | #[left(2)] a:expr "-" b:expr { format!("({a} - {b})") }
            | #[prefix(3)] "-" a:expr { format!("(-{a})") }
            | #[right(4)] a:expr "^" b:expr { format!("({a} ^ {b})") }
            | #[postfix(4)] a:expr "!" { format!("({a}!)") }
            | name:NAME { name.to_owned() };
    }

    #[test]
    fn a_higher_number_binds_more_tightly() {
        let grouped = g::parse_expr("a - -b ^ c ^ d! - e < f").unwrap();
        assert_eq!(grouped, "(((a - (-(b ^ (c ^ (d!))))) - e) < f)");
        assert_eq!(g::parse_expr("a < b < c").unwrap_err().span(), 6..7);
    }
}

on_both_back_ends! {
    mod parted {
        skip " ";
        token NAME = r"[a-z]";

        #[lookahead(2)]
        pub expr -> String =
            | #[left(1)] a:expr "not" "in" b:expr { format!("({a} not in {b})") }
            | #[left(2)] a:expr "+" b:expr { format!("({a} + {b})") }
            | #[postfix(1)] a:expr "not" "null" { format!("({a} not null)") }
            | name:NAME { name.to_owned() };
    }

    #[test]
    fn two_operators_may_start_with_one_token() {
        assert_eq!(g::parse_expr("a + b not in c + d not null").unwrap(), "(((a + b) not in (c + d)) not null)");
    }
}
