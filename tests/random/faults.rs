//! Statements that may fault, and what a program sees afterwards: in a handler or an exit procedure.
//! Each can fail in one way only, and does nothing else first.

use crate::expressions::Use;
use crate::features::Feature::*;
use crate::generator::Generator;
use crate::types::Type;

const HAZARDS: &[&str] = &["1 / nought", "huge * huge", "sqrt(nought - 1)", "(nought + 1) / 3"];

impl Generator {
    pub fn set_exit_procedure(&mut self) {
        if self.has(ExitProcedures) {
            let at = self.mode.address_of_routine();
            let line =
                self.pick(&[format!("AddExitProc({at}Report);"), "ExitProc := @Report;".into()]);
            self.line(line);
        }
    }

    pub fn risk(&mut self) {
        let is_row = |ty: Type| ty.as_array().is_some_and(|array| array.2.is_int());
        let number = self.within(0, 21);
        let risk = match self.place(Use::Read, is_row) {
            Some((row, _)) if self.one_in(2) => format!("{row}[z1]"),
            _ => format!("1000 div (z1 - {})", self.between(0, 12)),
        };
        let risk = format!("tally := tally xor ({risk});");
        if self.one_in(2) {
            return self.line(format!("z1 := {number}; {risk}"));
        }
        let inside = |this: &mut Self| {
            // Calls would change the counter.
            let routines = std::mem::take(&mut this.routines);
            this.assign(Type::is_int);
            this.routines = routines;
            this.line(risk);
        };
        self.nested(format!("for z1 := zero to ({number}) div 4 do begin"), inside, "end;");
    }

    fn set_real_state(&mut self) {
        if self.sometimes(Rounding, 2) {
            let mode = self.pick(&["rmNearest", "rmUp", "rmDown", "rmTruncate"]);
            return self.line(format!("SetRoundMode({mode});"));
        }
        let masked = self.pick(&["", ", exZeroDivide", ", exZeroDivide, exOverflow, exInvalidOp"]);
        self.line(format!(
            "ClearExceptions(false); SetExceptionMask([exUnderflow, exPrecision, exDenormalized{masked}]);"
        ));
    }

    /// One real operation under several states of the processor.
    pub fn real_states(&mut self) {
        let operation = if self.one_in(3) { self.real(2) } else { self.pick(HAZARDS).to_owned() };
        for _ in 0..self.between(1, 3) {
            self.set_real_state();
            self.line(format!("loose := {operation}; MixReal(loose);"));
        }
    }
}
