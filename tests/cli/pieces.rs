//! The token buffer gives back any file byte for byte, and says what each piece of it is.

use pascalina::{Mode, Options, PieceKind, SourceMap, lex};
use proptest::prelude::*;

use crate::Folder;
use crate::fuzz::{PIECES, programs};

/// Checks the pieces of `saved`, and gives those that are not blank, with their text.
fn pieces_of(saved: &[u8], options: &Options) -> Vec<(PieceKind, String)> {
    let (mut sources, mut diagnostics) = (SourceMap::default(), Vec::new());
    let file = sources.add_saved("test.pas", saved.to_vec(), options.encoding).unwrap();
    let tokens = lex(file, &mut sources, options, &mut diagnostics);
    let pieces = tokens.pieces(file, &sources);
    assert_eq!(pieces.iter().flat_map(|piece| piece.saved).copied().collect::<Vec<_>>(), saved);
    assert!(pieces.windows(2).all(|pair| pair[0].span.end == pair[1].span.start));
    let is_lost = pieces.iter().any(|piece| piece.kind == PieceKind::Unreadable);
    // After a macro that holds `end.`, mistakes are kept quiet.
    let may_be_quiet = pieces.iter().any(|piece| piece.kind == PieceKind::Macro);
    assert!(!is_lost || may_be_quiet || !diagnostics.is_empty(), "{pieces:?}");
    let shown = pieces.iter().filter(|piece| piece.kind != PieceKind::Blank);
    shown.map(|p| (p.kind, String::from_utf8_lossy(sources.text(p.span)).into_owned())).collect()
}

#[test]
fn each_piece_has_its_kind() {
    let text = "\u{feff}{$macro on}{$define two := 1 (* a *) + 1} // b\r\n&end two \
        {$ifdef no} x {$if y} {$endif} {$else} ? asm nop end {$endif} {c} end. 'd {";
    let shown: Vec<String> = pieces_of(text.as_bytes(), &Options::default())
        .iter()
        .map(|(kind, text)| format!("{kind:?} {}", text.trim()))
        .collect();
    #[rustfmt::skip]
    assert_eq!(shown, [
        "ByteOrderMark ", "Directive {$macro on}", "Directive {$define two := 1 (* a *) + 1}",
        "Comment // b", "Escape &", "Token(Identifier) end", "Macro two", "Directive {$ifdef no}",
        "Inactive x {$if y} {$endif}", "Directive {$else}", "Unreadable ?", "Token(Asm) asm",
        "Assembler nop", "Token(End) end", "Directive {$endif}", "Comment {c}", "Token(End) end",
        "Token(Dot) .", "Epilogue 'd {",
    ]);
}

#[test]
fn a_piece_of_a_converted_file_has_its_own_saved_bytes() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let parts = ["\u{feff}", "x", "\r", "'é😀'", "{ж}"];
    let mut sources = SourceMap::default();
    let file = sources.add_saved("a.pas", utf16(&parts.concat()), None).unwrap();
    let tokens = lex(file, &mut sources, &Options::default(), &mut Vec::new());
    let saved: Vec<_> = tokens.pieces(file, &sources).iter().map(|piece| piece.saved).collect();
    assert_eq!(saved, parts.map(utf16));
}

#[test]
fn an_include_file_has_pieces_of_its_own() {
    let (main, part) = ("begin {$I part} {$I %LINE%} {$I part} end.", "x; { y }\r\n");
    let folder = Folder::with("main.pas", main).and("part.inc", part);
    let mut sources = SourceMap::default();
    let file = sources.load(&folder.path("main.pas"), None).unwrap();
    let tokens = lex(file, &mut sources, &Options::default(), &mut Vec::new());
    let text_of = |file| {
        let pieces = tokens.pieces(file, &sources);
        assert!(pieces.iter().all(|piece| piece.kind != PieceKind::Unreadable));
        String::from_utf8(pieces.iter().flat_map(|piece| piece.saved).copied().collect()).unwrap()
    };
    assert_eq!(sources.files().map(text_of).collect::<Vec<_>>(), [main, part, "'1'", part]);
}

#[test]
fn every_test_program_comes_back() {
    programs().iter().for_each(|saved| _ = pieces_of(saved, &Options::default()));
}

fn texts() -> impl Strategy<Value = Vec<u8>> {
    let part = prop_oneof![
        8 => prop::sample::select(PIECES).prop_map(|piece| piece.as_bytes().to_vec()),
        4 => "[ i1;\n]|\r\n|ж|😀".prop_map(String::into_bytes),
        1 => prop::collection::vec(any::<u8>(), 1..4),
    ];
    prop::collection::vec(part, 0..40).prop_map(|parts| parts.concat())
}

proptest! {
    #[test]
    fn any_text_comes_back(
        text in texts(),
        mark in prop::sample::select(vec![&b""[..], b"", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"]),
        is_utf16 in prop::bool::weighted(0.2),
        encoding in prop::sample::select(&["", "cp1251", "shift_jis", "gb18030", "iso-2022-jp"]),
        mode in prop::sample::select(&[Mode::Fpc, Mode::Tp, Mode::Iso]),
    ) {
        let units = || String::from_utf8_lossy(&text).encode_utf16().flat_map(u16::to_le_bytes).collect();
        let saved = [mark.to_vec(), if is_utf16 { units() } else { text.clone() }].concat();
        let mut options = Options::default();
        (options.mode, options.encoding) = (mode, encoding.parse().ok());
        pieces_of(&saved, &options);
    }
}
