//! Appends to assembly text. It does what `write!` does, several times as fast.

/// Something that `put!` can append.
pub trait Fragment {
    fn append_to(&self, text: &mut String);
}

/// `put!(text, "\tmovq $", 5)` appends each of its arguments.
macro_rules! put {
    ($text:expr, $($fragment:expr),+ $(,)?) => {{
        $($crate::x86::text::put::Fragment::append_to(&$fragment, &mut $text);)+
    }};
}
pub(crate) use put;

impl Fragment for &str {
    #[inline]
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Fragment for String {
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        impl Fragment for $type {
            #[inline]
            fn append_to(&self, text: &mut String) {
                text.push_str(itoa::Buffer::new().format(*self));
            }
        }
    )*};
}
numbers!(u8 u32 i32 u64 i64 usize);

/// Any bytes as a string literal.
pub struct Quoted<'a>(pub &'a [u8]);

impl Fragment for Quoted<'_> {
    fn append_to(&self, text: &mut String) {
        text.push('"');
        for &byte in self.0 {
            if (b' '..=b'~').contains(&byte) && byte != b'"' && byte != b'\\' {
                text.push(byte.into());
            } else {
                text.push('\\');
                text.extend([6, 3, 0].map(|shift| char::from(b'0' + (byte >> shift & 7))));
            }
        }
        text.push('"');
    }
}
