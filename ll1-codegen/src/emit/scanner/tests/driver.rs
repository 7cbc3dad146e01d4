// This is no module of the crate. It is compiled inside each generated scanner, beside `PIECES` to
// make inputs of and `PEEKS`, the fused peeks with the tokens that each is for. The peeks are made
// for a parser that can take just the tokens in `TAKES`.

type Peek = (fn(&mut Scanner<'_>) -> Token, &'static [u16]);

pub fn check() {
    let mut seed = 1_u64;
    let mut below = move |bound: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    for _ in 0..INPUTS {
        let mut input = Vec::new();
        for _ in 0..below(8) {
            let piece = PIECES[below(PIECES.len())];
            let piece = if below(4) == 0 { &piece[..below(piece.len() + 1)] } else { piece };
            input.extend(piece.repeat(if below(8) == 0 { below(50) } else { 1 }));
        }
        compare(&input, below(1 << 30));
    }
}

/// Holds the scanner to the table scanner, as far as the first text that the parser cannot take.
fn compare(bytes: &[u8], choices: usize) {
    // With nothing to spare after it, valgrind sees any read beyond the end.
    let input = own(bytes);
    let (mut scanner, mut tables) = (Scanner::new(&input), table_scanner(&input));
    let name = (module_path!(), String::from_utf8_lossy(bytes));
    for count in 0.. {
        let is_fused = (choices >> (count % 30)) & 3 != 0;
        let takes = |token: Token| match is_fused {
            true => TAKES.contains(&token.0),
            false => choices.rotate_left(count * 7) >> (token.0 % 30) & 1 == 1,
        };
        let Lexeme { token, start, end } = tables.next_token(takes);
        for (peek, wanted) in PEEKS.iter().cycle().skip(choices % 7).take(if is_fused { 3 } else { 0 }) {
            let found = peek(&mut scanner);
            let agree = if wanted.contains(&token.0) { found == token } else { !wanted.contains(&found.0) };
            assert!(agree, "{name:?}: {found:?} for {token:?} at {start}, among {wanted:?}");
        }
        let found = scanner.peek(takes);
        if SCANNER.has(token, lexicon::CONTEXTUAL) && !takes(token) {
            return assert!(found == token || found == Token::INVALID, "{name:?} at {start}");
        }
        assert_eq!((found, scanner.start()), (token, start), "{name:?}");
        if token == Token::END || token == Token::INVALID {
            return;
        }
        assert_eq!((scanner.take(), scanner.end()), (&input[start..end], end), "{name:?}");
    }
}
