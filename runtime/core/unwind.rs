//! Walks the stack, to say where a fault happened and to find the handler of an exception.
//!
//! Compiled code keeps no frame pointer. Instead the compiler writes a side table (see
//! `src/x86/emit/side_table.rs`) that gives, for any address in Pascal code, the source line, the size
//! of the frame and the landing pad. The core's own frames are linked through `rbp`, so a walk
//! passes from one kind of frame to the other as often as it must.

use core::arch::asm;
use core::ffi::{CStr, c_char};
use core::{iter, slice};

use crate::foreign;

/// One compiled routine. Addresses have 32 bits, because executables are not position-independent.
#[repr(C)]
struct Routine {
    start: u32,
    length: u32,
    /// The address of its rows, which its scopes and their names follow.
    table: u32,
    rows: u32,
}

/// Describes the code from `offset` to the next row. The first row has offset 0.
#[repr(C)]
struct Row {
    offset: u32,
    line: u32,
    /// Above `SCOPE_BITS`, the number of its subject, from 1.
    scope: u32,
}

const SCOPE_BITS: u32 = 20;

/// What many rows have in common.
#[repr(C)]
struct Scope {
    /// Counted from the routine's table.
    name: u32,
    file: u32,
    /// For inlined code, one more than the index of the scope that called it; else 0.
    caller: u32,
    caller_line: u32,
    /// The bytes between the stack pointer and the return address.
    frame: u32,
    /// The offset of the landing pad in the routine, or 0.
    pad: u32,
    flags: u32,
}

const IS_LIBRARY: u32 = 1;
/// The caller's `rbp` lies right below the return address.
const SAVES_BP: u32 = 2;

/// A walk reads nothing but the program's stack, however corrupt the frames are.
#[inline(always)]
fn stack_word(address: usize) -> Option<usize> {
    // SAFETY: this much of the stack is mapped, and an aligned word that starts in it ends in it.
    (crate::stack::mapped().contains(&address) && address.is_multiple_of(8))
        .then(|| unsafe { *(address as *const usize) })
}

#[cfg(not(test))]
fn routines() -> &'static [Routine] {
    unsafe extern "C" {
        static __start_pascalina_routines: Routine;
        static __stop_pascalina_routines: Routine;
    }
    let start = &raw const __start_pascalina_routines;
    let stop = &raw const __stop_pascalina_routines;
    // SAFETY: the linker puts these symbols around the section, which holds only routines.
    unsafe { slice::from_raw_parts(start, (stop.addr() - start.addr()) / size_of::<Routine>()) }
}

#[cfg(test)]
fn routines() -> &'static [Routine] {
    &[]
}

#[cfg(not(test))]
fn is_in_core(address: usize) -> bool {
    unsafe extern "C" {
        /// The build script puts these around the core's code.
        safe static rt_code_start: u8;
        safe static rt_code_end: u8;
    }
    ((&raw const rt_code_start).addr()..(&raw const rt_code_end).addr()).contains(&address)
}

#[cfg(test)]
fn is_in_core(_: usize) -> bool {
    true
}

impl Routine {
    fn rows(&self) -> &'static [Row] {
        // SAFETY: the compiler wrote that many rows there.
        unsafe { slice::from_raw_parts(self.table as usize as *const Row, self.rows as usize) }
    }

    fn scope(&self, index: u32) -> &'static Scope {
        let index = index % (1 << SCOPE_BITS);
        // SAFETY: the scopes follow the rows, and only the table itself supplies indices.
        unsafe { &*self.rows().as_ptr_range().end.cast::<Scope>().add(index as usize) }
    }
}

fn search(address: usize) -> Option<(&'static Routine, &'static Row)> {
    let routines = routines();
    let after = routines.partition_point(|routine| routine.start as usize <= address);
    let routine = routines.get(after.checked_sub(1)?)?;
    let offset = address - routine.start as usize;
    if offset >= routine.length as usize {
        return None;
    }
    let rows = routine.rows();
    let after = rows.partition_point(|row| row.offset as usize <= offset);
    Some((routine, rows.get(after.checked_sub(1)?)?))
}

/// A line of a routine.
#[derive(Clone, Copy)]
pub struct Place {
    pub routine: &'static [u8],
    pub file: &'static [u8],
    pub line: u32,
    pub is_library: bool,
}

fn text(address: u32) -> &'static [u8] {
    // SAFETY: the table's texts end in a zero and last as long as the program.
    unsafe { CStr::from_ptr(address as usize as *const c_char) }.to_bytes()
}

/// The index or the pointer that the code at an address is about, as the source spells it. Those of
/// a routine follow its first name.
pub fn subject(address: usize) -> Option<&'static [u8]> {
    let (routine, row) = search(address).filter(|(_, row)| row.scope >> SCOPE_BITS != 0)?;
    let next = |at: u32, _| at + text(at).len() as u32 + 1;
    Some(text((0..row.scope >> SCOPE_BITS).fold(routine.table + routine.scope(0).name, next)))
}

/// Where the code at an address comes from: first any inlined routines, innermost first, then the
/// one that holds them.
pub fn places(address: usize) -> impl Iterator<Item = Place> {
    let first = search(address).map(|(routine, row)| (routine, routine.scope(row.scope), row.line));
    let chain = iter::successors(first, |&(routine, scope, _)| {
        Some((routine, routine.scope(scope.caller.checked_sub(1)?), scope.caller_line))
    });
    chain.map(move |(routine, scope, line)| Place {
        routine: text(routine.table + scope.name),
        file: text(scope.file),
        line,
        is_library: scope.flags & IS_LIBRARY != 0,
    })
}

/// `rip`, `rsp` and `rbp`.
#[derive(Clone, Copy)]
pub struct Registers {
    pub pc: usize,
    pub sp: usize,
    pub bp: usize,
}

/// How to get past a frame, or into it, from one address in Pascal code.
#[derive(Clone, Copy)]
struct Step {
    /// The bytes between the stack pointer and the return address.
    frame: u32,
    /// The address of the landing pad, or 0.
    pad: u32,
    saves_bp: SavesBp,
}

/// With 0 to spare, so that an empty table is all zeros and takes no room in the executable.
#[derive(Clone, Copy, PartialEq)]
enum SavesBp {
    No = 1,
    Yes,
}

const RECENT_ADDRESSES: usize = 512;

per_thread! {
    /// A program that raises often does so from the same few places.
    static RECENT: [(usize, Option<Step>); RECENT_ADDRESSES] = [(0, None); RECENT_ADDRESSES];
}

impl Step {
    /// `None` for an address outside Pascal code.
    #[inline(always)]
    fn at(address: usize) -> Option<Self> {
        RECENT.with(|recent| {
            let recent = &mut recent[address % RECENT_ADDRESSES];
            if recent.0 != address {
                *recent = (address, Self::from_tables(address));
            }
            recent.1
        })
    }

    #[cold]
    #[inline(never)]
    fn from_tables(address: usize) -> Option<Self> {
        let (routine, row) = search(address)?;
        let &Scope { frame, pad, flags, .. } = routine.scope(row.scope);
        Some(Self {
            frame: if frame == 0 { pushed(routine.start + row.offset, address) } else { frame },
            pad: if pad == 0 { 0 } else { routine.start + pad },
            saves_bp: if flags & SAVES_BP == 0 { SavesBp::No } else { SavesBp::Yes },
        })
    }
}

/// The bytes that an unfinished prologue has pushed. A prologue starts a row with its pushes.
fn pushed(start: u32, end: usize) -> u32 {
    // SAFETY: these bytes are part of a routine's code.
    let code = unsafe { slice::from_raw_parts(start as usize as *const u8, end - start as usize) };
    let opcodes = code.iter().filter(|&&byte| byte != 0x41);
    8 * opcodes.take_while(|opcode| (0x50..0x58).contains(*opcode)).count() as u32
}

/// An activation of a Pascal routine. Its `pc` is inside the instruction that it is executing.
#[derive(Clone, Copy)]
struct Frame {
    registers: Registers,
    step: Step,
}

impl Frame {
    /// The innermost Pascal frame from these registers outwards.
    #[inline(always)]
    fn find(mut registers: Registers) -> Option<Self> {
        loop {
            if let Some(step) = Step::at(registers.pc) {
                return Some(Self { registers, step });
            }
            if !is_in_core(registers.pc)
                && let Some(call) = foreign::call_above(registers.sp)
            {
                registers.bp = call;
            }
            if registers.bp < registers.sp {
                return None;
            }
            registers = Registers::of_caller(registers.bp)?;
        }
    }

    #[inline(always)]
    fn caller(&self) -> Option<Self> {
        let Registers { sp, mut bp, .. } = self.registers;
        let top = sp + self.step.frame as usize;
        if self.step.saves_bp == SavesBp::Yes {
            // When the stack overflows, the saved registers are above the guard all the same.
            bp = stack_word(top - 8)?;
        }
        let registers = Registers { pc: stack_word(top)?.wrapping_sub(1), sp: top + 8, bp };
        // In a recursion, the next frame need not wait for the table.
        if registers.pc == self.registers.pc {
            return Some(Self { registers, ..*self });
        }
        Self::find(registers)
    }
}

impl Registers {
    /// Those of the caller of the core's routine whose frame pointer this is.
    #[inline(always)]
    fn of_caller(bp: usize) -> Option<Self> {
        Some(Self { pc: stack_word(bp + 8)?.wrapping_sub(1), sp: bp + 16, bp: stack_word(bp)? })
    }
}

/// Yields one code address for each Pascal frame, innermost first.
pub struct Walk {
    next: Option<Frame>,
    /// The first landing pad that it has passed, and the stack pointer there.
    landing: Option<(u32, usize)>,
}

impl Walk {
    /// Starts at the Pascal code that called into the core.
    #[inline(always)]
    pub fn here() -> Self {
        let bp;
        // SAFETY: this only reads a register.
        unsafe { asm!("mov {}, rbp", out(reg) bp, options(nostack)) };
        Self { next: Registers::of_caller(bp).and_then(Frame::find), landing: None }
    }

    /// Starts at the Pascal code that a signal interrupted, or that called what it interrupted.
    ///
    /// # Safety
    /// The registers are those of a signal that is being handled.
    pub unsafe fn from_signal(mut registers: Registers) -> Self {
        // Code that has pushed nothing, such as the target of a call through nil, is not in the
        // chain of frame pointers. Its stack pointer is aligned as a call leaves it.
        if search(registers.pc).is_none()
            && registers.sp % 16 == 8
            && let Some(call) = stack_word(registers.sp).map(|next| next.wrapping_sub(1))
            && search(call).is_some()
        {
            registers = Registers { pc: call, sp: registers.sp + 8, bp: registers.bp };
        }
        Self { next: Frame::find(registers), landing: None }
    }

    /// Enters the innermost landing pad, and returns only if there is none.
    ///
    /// No register needs restoring: nothing is live into a pad, and a routine with pads has saved all
    /// that its caller counts on.
    #[inline(always)]
    pub fn land(mut self) {
        while let (None, Some(frame)) = (self.landing, self.next) {
            match frame.step.pad {
                0 => self.next = frame.caller(),
                pad => self.landing = Some((pad, frame.registers.sp)),
            }
        }
        if let Some((pad, sp)) = self.landing {
            foreign::abandon_calls_below(sp);
            // SAFETY: this is the stack pointer that the pad's code expects, and no frame of the core
            // that is left behind has anything to drop.
            unsafe {
                asm!("mov rsp, {}", "jmp {}", in(reg) sp, in(reg) pad as usize, options(noreturn))
            }
        }
    }
}

impl Iterator for Walk {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let frame = self.next?;
        if frame.step.pad != 0 && self.landing.is_none() {
            self.landing = Some((frame.step.pad, frame.registers.sp));
        }
        self.next = frame.caller();
        Some(frame.registers.pc)
    }
}

/// The registers with which to resume so that `to` runs as if the faulting Pascal code had called it.
///
/// # Safety
/// The registers are those of a signal other than a stack overflow, handled on another stack.
pub unsafe fn divert(registers: Registers, to: extern "C" fn() -> !) -> Registers {
    // SAFETY: the caller's promise.
    let frame = unsafe { Walk::from_signal(registers) }.next;
    let from = frame.map_or(Registers { pc: 0, sp: registers.sp, bp: 0 }, |frame| frame.registers);
    foreign::abandon_calls_below(from.sp);
    let link = from.sp - 16;
    let sp = (link & !15) - 8;
    // SAFETY: compiled code keeps nothing below its stack pointer, and the core's frames there are
    // abandoned.
    unsafe {
        (link as *mut [usize; 2]).write([from.bp, from.pc + 1]);
        (sp as *mut usize).write(0);
    }
    Registers { pc: to as usize, sp, bp: link }
}

/// To the program, a frame is its stack pointer. This gives the caller's, and the address in it.
#[unsafe(no_mangle)]
extern "C" fn rt_frame() -> usize {
    Walk::here().next.map_or(0, |frame| frame.registers.sp)
}

#[unsafe(no_mangle)]
extern "C" fn rt_frame_address() -> usize {
    Walk::here().next.map_or(0, |frame| frame.registers.pc)
}

/// Replaces a frame by its caller's, and gives the address of the call. Both are nil past the last.
#[unsafe(no_mangle)]
extern "C" fn rt_step_out(frame: &mut usize) -> usize {
    let mut frames = iter::successors(Walk::here().next, Frame::caller);
    let caller = frames.find(|caller| *frame != 0 && caller.registers.sp > *frame);
    *frame = caller.map_or(0, |caller| caller.registers.sp);
    caller.map_or(0, |caller| caller.registers.pc)
}

/// The line of an address, or 0, and the names of its routine and its file.
#[unsafe(no_mangle)]
extern "C" fn rt_place(address: usize, routine: &mut *const u8, file: &mut *const u8) -> u64 {
    places(address).find(|place| !place.is_library).map_or(0, |place| {
        (*routine, *file) = (place.routine.as_ptr(), place.file.as_ptr());
        place.line.into()
    })
}

#[unsafe(no_mangle)]
extern "C" fn rt_unwind() {
    Walk::here().land();
}
