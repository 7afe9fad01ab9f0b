//! Messages on standard input and output.
//!
//! `lsp_server`'s own reader gives up at the first message that is wrong. This one answers it with
//! an error, and goes on at the next header.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::os::fd::{AsFd, AsRawFd};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const HEADER: &[u8] = b"content-length:";
/// More than the largest source file takes.
const LARGEST: u64 = 1 << 30;

pub struct Transport {
    input: BufReader<File>,
    output: BufWriter<File>,
}

impl Transport {
    pub fn new() -> io::Result<Transport> {
        let input = File::from(io::stdin().as_fd().try_clone_to_owned()?);
        let output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
        Ok(Transport { input: BufReader::new(input), output: BufWriter::new(output) })
    }

    /// Whether more has arrived, so that what is known now is about to be outdated.
    pub fn has_input(&self) -> bool {
        let fd = self.input.get_ref().as_raw_fd();
        let mut awaited = libc::pollfd { fd, events: libc::POLLIN, revents: 0 };
        // SAFETY: the call only fills `awaited`.
        let is_ready = unsafe { libc::poll(&mut awaited, 1, 0) } > 0;
        !self.input.buffer().trim_ascii().is_empty()
            || is_ready && awaited.revents & libc::POLLIN != 0
    }

    pub fn send_all(&mut self, messages: impl IntoIterator<Item = Message>) -> io::Result<()> {
        messages.into_iter().try_for_each(|message| message.write(&mut self.output))
    }

    /// `None` at the end of the input.
    pub fn receive(&mut self) -> io::Result<Option<Message>> {
        while let Some(body) = self.next_body()? {
            let text = without_lone_surrogates(String::from_utf8_lossy(&body).into_owned());
            match serde_json::from_str(&text) {
                Ok(message) => return Ok(Some(message)),
                Err(_) => self.reject(&text)?,
            }
        }
        Ok(None)
    }

    fn next_body(&mut self) -> io::Result<Option<Vec<u8>>> {
        let (mut line, mut length) = (Vec::new(), None);
        loop {
            line.clear();
            if self.input.by_ref().take(LARGEST).read_until(b'\n', &mut line)? == 0 {
                return Ok(None);
            }
            line.make_ascii_lowercase();
            // After a wrong length, the rest of a body stands before the header.
            if let Some(start) = memchr::memmem::rfind(&line, HEADER) {
                let digits = String::from_utf8_lossy(&line[start + HEADER.len()..]);
                length = digits.trim().parse().ok().filter(|&length| length <= LARGEST);
            } else if let (Some(length), []) = (length, line.trim_ascii()) {
                let mut body = Vec::new();
                self.input.by_ref().take(length).read_to_end(&mut body)?;
                return Ok((body.len() as u64 == length).then_some(body));
            }
        }
    }

    fn reject(&mut self, text: &str) -> io::Result<()> {
        let (id, code, message) = match serde_json::from_str::<Value>(text) {
            Ok(value) => (value["id"].clone(), ErrorCode::InvalidRequest, "no request".to_owned()),
            Err(cause) => (Value::Null, ErrorCode::ParseError, cause.to_string()),
        };
        let error = json!({ "code": code as i32, "message": message });
        let reply = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        write!(self.output, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
        self.output.flush()
    }
}

/// An editor's buffer may hold half of an emoji, which no Rust string can. To drop the message would
/// put all later edits in wrong places, so the half becomes U+FFFD, which is as long.
fn without_lone_surrogates(mut json: String) -> String {
    let unit_at = |json: &str, at: usize| {
        u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut from = 0;
    while let Some(distance) =
        json.as_bytes().get(from..).and_then(|rest| memchr::memchr(b'\\', rest))
    {
        let at = from + distance;
        from = at
            + match (unit_at(&json, at), unit_at(&json, at + 6)) {
                (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
                (Some(0xD800..0xE000), _) => {
                    json.replace_range(at..at + 6, "\\ufffd");
                    6
                }
                _ => 2,
            };
    }
    json
}
