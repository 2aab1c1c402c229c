//! The tokens of FlatZinc, which are far fewer than MiniZinc's.
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0C]+")]
#[logos(skip(r"%[^\n]*", allow_greedy = true))]
pub(super) enum Token {
    /// A name or a keyword.
    #[regex(r"_*[A-Za-z][A-Za-z0-9_]*")]
    Word,
    #[regex(r"-?([0-9]+|0x[0-9A-Fa-f]+|0o[0-7]+)")]
    Int,
    #[regex(r"-?[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")]
    Float,
    #[regex(r#""([^"\\\n]|\\[^\n(])*""#)]
    Str,
    #[regex(r"[\[\](){},;:=]|::|\.\.")]
    Sign,
    Invalid,
    End,
}
