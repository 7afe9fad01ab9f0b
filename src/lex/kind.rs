//! The kinds of token, one row each. The grammar's terminals are their spellings.

/// How a kind of token is written and where it is recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Has many texts. Its spelling is its name in the grammar.
    Open,
    Symbol,
    /// A reserved word of ISO 7185.
    Standard,
    /// Reserved in every other dialect.
    Extended,
    /// Reserved in the dialects with classes, and in files that plainly use classes or exceptions.
    Object,
    /// Reserved where the tokens around it show that it is no name.
    Placed,
    /// A keyword only where the parse table has an entry for it, and a name elsewhere.
    Soft,
}

macro_rules! token_kinds {
    ($($class:ident { $($kind:ident $spelling:literal,)* })*) => {
        /// What a token is to the parser.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum TokenKind { $($($kind,)*)* }

        impl TokenKind {
            pub const ALL: &[TokenKind] = &[$($(TokenKind::$kind,)*)*];

            pub(crate) const fn class(self) -> Class {
                match self { $($(TokenKind::$kind => Class::$class,)*)* }
            }

            /// The token's text in lower case, or a name in capitals if it has many.
            pub const fn spelling(self) -> &'static str {
                match self { $($(TokenKind::$kind => $spelling,)*)* }
            }
        }
    };
}

token_kinds! {
    Open {
        EndOfFile "$", Identifier "NAME", Integer "INTEGER", Real "REAL", Quoted "STRING",
    }
    Symbol {
        Semicolon ";", Comma ",", Colon ":", Assign ":=", Equal "=", Dot ".", DotDot "..",
        RightParen ")", RightBracket "]", LeftParen "(", LeftBracket "[",
        Plus "+", Minus "-", Star "*", Slash "/", Caret "^", At "@",
        NotEqual "<>", Less "<", LessEqual "<=", Greater ">", GreaterEqual ">=",
        StarStar "**", GreaterLess "><",
        PlusAssign "+=", MinusAssign "-=", StarAssign "*=", SlashAssign "/=",
    }
    Standard {
        Then "then", Do "do", Of "of", End "end", Begin "begin", Var "var", To "to", If "if",
        Else "else", While "while", For "for", Repeat "repeat", Until "until", Case "case",
        With "with", Downto "downto", Const "const", Type "type", Procedure "procedure",
        Function "function", Program "program", Array "array", Record "record", Set "set",
        File "file", Packed "packed", Label "label", Goto "goto", And "and", Or "or", Not "not",
        Div "div", Mod "mod", In "in", Nil "nil",
    }
    Extended {
        Uses "uses", Unit "unit", Interface "interface", Implementation "implementation",
        StringKeyword "string", Shl "shl", Shr "shr", Xor "xor", Object "object",
        Constructor "constructor", Destructor "destructor", Inherited "inherited", Asm "asm",
        ResourceString "resourcestring", ThreadVar "threadvar", BitPacked "bitpacked",
        Otherwise "otherwise",
    }
    Object {
        Class "class", Try "try", Except "except", Finally "finally", Raise "raise",
    }
    Placed {
        Operator "operator", Initialization "initialization", Finalization "finalization",
        On "on", RaiseAt "at", Helper "helper", Generic "generic", Specialize "specialize",
    }
    Soft {
        Forward "forward", External "external", Absolute "absolute",
        Out "out", ConstRef "constref", Is "is", As "as", Property "property", Read "read",
        Write "write", Index "index", Default "default", NoDefault "nodefault", Stored "stored",
        Strict "strict", Private "private", Protected "protected", Public "public",
        Published "published", Implements "implements", DispInterface "dispinterface", DispId "dispid", ReadOnly "readonly", WriteOnly "writeonly",
        Enumerator "enumerator", Message "message", Directive "DIRECTIVE", Hint "HINT",
    }
    // What `type_brackets` makes of `<`, `>` and the `generic` before a type's name.
    Symbol {
        TypeOpen "⟨", TypeClose "⟩",
    }
    Open {
        GenericType "GENERIC",
    }
}
