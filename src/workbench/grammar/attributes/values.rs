//! What an attribute can hold, and the operators and functions on that.

use std::fmt;

use serde_json::Value as Json;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Truth(bool),
    /// A string, a name such as `real`, or a type or tree such as `array(2, real)`.
    Text(String),
    /// No equation gives it a value.
    Unknown,
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            // Adding 0 turns -0 into 0.
            Value::Number(number) => (number + 0.0).fmt(formatter),
            Value::Truth(truth) => truth.fmt(formatter),
            Value::Text(text) => text.fmt(formatter),
            Value::Unknown => "?".fmt(formatter),
        }
    }
}

impl Value {
    pub fn from_text(text: &str) -> Value {
        match (text.parse::<f64>(), text.parse()) {
            (Ok(number), _) if number.is_finite() => Value::Number(number),
            (_, Ok(truth)) => Value::Truth(truth),
            _ => Value::Text(text.into()),
        }
    }

    pub fn json(&self) -> Json {
        match *self {
            Value::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                (number as i64).into()
            }
            Value::Number(number) => number.into(),
            Value::Truth(truth) => truth.into(),
            Value::Text(ref text) => text.as_str().into(),
            Value::Unknown => Json::Null,
        }
    }

    pub fn truth(&self) -> Result<bool, String> {
        match *self {
            Value::Truth(truth) => Ok(truth),
            Value::Number(number) => Ok(number != 0.0),
            _ => Err(format!("`{self}` is neither true nor false")),
        }
    }

    /// A name that is no operator or function here builds a term, as `array(2, real)` does.
    pub fn apply(name: &str, arguments: &[Value]) -> Result<Value, String> {
        use Value::{Number, Text, Truth, Unknown};
        let joined = |with| arguments.iter().map(Value::to_string).collect::<Vec<_>>().join(with);
        Ok(match (name, arguments) {
            _ if arguments.contains(&Unknown) => Unknown,
            ("/" | "div" | "mod", &[_, Number(0.0)]) => return Err("it divides by zero".into()),
            ("-", &[Number(a)]) => Number(-a),
            ("abs", &[Number(a)]) => Number(a.abs()),
            ("+", &[Number(a), Number(b)]) => Number(a + b),
            ("-", &[Number(a), Number(b)]) => Number(a - b),
            ("*", &[Number(a), Number(b)]) => Number(a * b),
            ("/", &[Number(a), Number(b)]) => Number(a / b),
            ("div", &[Number(a), Number(b)]) => Number((a / b).trunc()),
            ("mod", &[Number(a), Number(b)]) => Number(a % b),
            ("^" | "pow" | "power", &[Number(a), Number(b)]) => Number(a.powf(b)),
            ("max", &[Number(a), Number(b)]) => Number(a.max(b)),
            ("min", &[Number(a), Number(b)]) => Number(a.min(b)),
            ("<", &[Number(a), Number(b)]) => Truth(a < b),
            ("<=", &[Number(a), Number(b)]) => Truth(a <= b),
            (">", &[Number(a), Number(b)]) => Truth(a > b),
            (">=", &[Number(a), Number(b)]) => Truth(a >= b),
            ("=", [a, b]) => Truth(a.to_string() == b.to_string()),
            ("<>", [a, b]) => Truth(a.to_string() != b.to_string()),
            ("not", [a]) => Truth(!a.truth()?),
            ("and", [a, b]) => Truth(a.truth()? && b.truth()?),
            ("or", [a, b]) | ("||", [a @ Truth(_), b @ Truth(_)]) => {
                Truth(a.truth()? || b.truth()?)
            }
            ("+" | "||" | "concat", _) => Text(joined("")),
            (" ", _) => Text(joined(" ")),
            ("len" | "length", [a]) => Number(a.to_string().chars().count() as f64),
            _ if name.starts_with(char::is_alphabetic) => Text(format!("{name}({})", joined(", "))),
            _ => {
                return Err(format!(
                    "`{name}` takes numbers, but is given `{}`",
                    joined("` and `")
                ));
            }
        })
    }
}
