//! `ReadKey` on a terminal. The sequences are terminfo's. The codes are those of fpc's Crt where it knows
//! the sequence, and else those of the PC's BIOS.

use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdout, Stdio};

use crate::{Program, Running, Terminal, printed, wait_until};

/// Prints a line for the keys before each full stop. `!` reads a line, and `&` runs a shell.
const ECHO: &str = "uses Crt, Dos; var key: char; line: string;
    begin
      if ParamCount > 0 then while FSearch('typed', '') = '' do Delay(1);
      repeat
        key := ReadKey;
        case key of
          #0: Write('0+', Ord(ReadKey), ' ');
          '.': WriteLn;
          '!': begin ReadLn(line); Write(line, ' ') end;
          '&': Exec('/bin/sh', '-c \"read line\"');
        else Write(Ord(key), ' ')
        end
      until key = '%'
    end.";

struct Keyboard {
    terminal: Terminal,
    answers: BufReader<ChildStdout>,
    _running: Running,
}

impl Keyboard {
    fn new(program: &Program, script: &str) -> Self {
        let terminal = Terminal::open();
        let mut command = program.command(script);
        let mut child = command.stdin(terminal.input()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self { terminal, answers, _running: Running(child) }
    }

    fn press(&mut self, keys: &str) {
        self.terminal.user_side.write_all(keys.as_bytes()).unwrap();
    }

    /// `^` at the start of a word stands for an escape.
    #[track_caller]
    fn check(&mut self, sequences: &str, codes: &str) {
        wait_until(|| self.terminal.is_raw());
        let escaped = |word: &str| match word.strip_prefix('^') {
            Some(rest) => format!("\x1b{rest}"),
            None => word.to_owned(),
        };
        self.press(&(sequences.split(' ').map(escaped).collect::<String>() + "."));
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        assert_eq!(answer.trim_end(), codes, "{sequences:?}");
    }

    #[track_caller]
    fn check_special(&mut self, sequences: &str, codes: impl IntoIterator<Item = u8>) {
        let codes: Vec<_> = codes.into_iter().map(|code| format!("0+{code}")).collect();
        self.check(sequences, &codes.join(" "));
    }
}

#[test]
fn special_keys_have_the_codes_of_the_pc() {
    let program = Program::new(ECHO);
    let mut keys = Keyboard::new(&program, "TERM=xterm exec ./prog");
    keys.check_special("^[[A ^[[B ^[[C ^[[D ^[[E ^[17~ ^[18~ ^[19~ ^[20~ ^[21~", 59..=68);
    keys.check_special("^OP ^OQ ^OR ^OS ^[15~", 59..=63);
    keys.check_special("^[11~ ^[12~ ^[13~ ^[14~", 59..=62);
    keys.check_special("^[25~ ^[26~ ^[28~ ^[29~ ^[31~ ^[32~ ^[33~ ^[34~", 86..=93);
    keys.check_special("^[23~ ^[24~ ^[23;2~ ^[24$ ^[23^ ^[24;5~ ^[23;3~ ^\x1b[24~", 133..=140);
    for (number, f1) in [(2, 84), (5, 94), (6, 94), (3, 104), (4, 104)] {
        let row = "^[1;mP ^[1;mQ ^OmR ^[1;mS ^[15;m~ ^[17;m~ ^[18;m~ ^[19;m~ ^[20;m~ ^[21;m~";
        keys.check_special(&row.replace('m', &number.to_string()), f1..f1 + 10);
    }
    keys.check_special("^[11^ ^[12^ ^[13^ ^[14^ ^[15^ ^[17^", 94..=99);

    let plain = [71, 72, 73, 75, 77, 79, 80, 81, 82, 83];
    let control = [119, 141, 132, 115, 116, 117, 145, 118, 146, 147];
    let alt = [151, 152, 153, 155, 157, 159, 160, 161, 162, 163];
    keys.check_special("^[1~ ^[A ^[5~ ^[D ^[C ^[4~ ^[B ^[6~ ^[2~ ^[3~", plain);
    keys.check_special("^OH ^OA ^Oy ^OD ^OC ^OF ^OB ^Os ^Op ^On", plain);
    keys.check_special("^[7$ ^[a ^[5$ ^[d ^[c ^[8$ ^[b ^[6$ ^[2$ ^[3$", plain);
    keys.check_special("^[7^ ^Oa ^[5^ ^Od ^Oc ^[8@ ^Ob ^[6^ ^[2^ ^[3^", control);
    for (number, codes) in [(2, plain), (5, control), (3, alt)] {
        let row = "^[1;mH ^[1;mA ^[5;m~ ^[1;mD ^[1;mC ^[1;mF ^[1;mB ^[6;m~ ^[2;m~ ^[3;m~";
        keys.check_special(&row.replace('m', &number.to_string()), codes);
    }
    keys.check_special(
        "^[Z ^\t ^x ^X ^q ^a ^m ^1 ^0 ^= ^\x7f",
        [15, 15, 45, 45, 16, 30, 50, 120, 129, 131, 14],
    );
    keys.check("^[G ^OM ^Ok ^[99~ ^[?1;2;99999999x ^ ^x", "53 13 43 27 0+45");
    keys.check("\x13 \x11 \n \r \x16 \x0f \x1a \x1c \x7f \x08", "19 17 10 13 22 15 26 28 8 8");

    let mut keys = Keyboard::new(&program, "TERM=vt100 exec ./prog");
    keys.check_special("^Ot ^Ou ^Ov ^Ol ^Ow ^Ox", 63..=68);
}

#[test]
fn enter_is_enter_in_whatever_mode_it_was_typed() {
    let program = Program::new(ECHO);
    let mut keys = Keyboard::new(&program, "exec ./prog late");
    keys.press("a\r");
    wait_until(|| rustix::io::ioctl_fionread(&keys.terminal.program_side) == Ok(2));
    std::fs::write(program.path("typed"), "").unwrap();
    keys.check("\n", "97 13 10");
    keys.press("!line\r");
    keys.answers.fill_buf().unwrap();
    keys.check("", "line");
    keys.press("&");
    wait_until(|| !keys.terminal.is_raw());
    keys.press("for the shell\r");
    keys.check("b", "98");
    assert_eq!(
        printed(program.shell("printf 'a\\n\\033[A\\033\\n%%' | ./prog")),
        "97 13 0+72 27 13 37 "
    );
}
