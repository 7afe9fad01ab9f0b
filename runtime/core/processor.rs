//! What the processor can do beyond baseline x86-64.

use core::arch::asm;
use core::arch::x86_64::{__cpuid, __cpuid_count};

use crate::global::Global;

/// Vector loops read this to choose between AVX2 and SSE2.
#[unsafe(export_name = "rt_has_avx2")]
static HAS_AVX2: Global<bool> = Global::new(false);

pub fn examine() {
    const AVX_AND_XGETBV: u32 = 0b11 << 27;
    const KERNEL_SAVES_YMM: u32 = 0b110;
    const AVX2: u32 = 1 << 5;
    if __cpuid(1).ecx & AVX_AND_XGETBV == AVX_AND_XGETBV {
        let saved: u32;
        // SAFETY: `cpuid` has just said that the instruction is allowed. It only reads a register.
        unsafe { asm!("xgetbv", in("ecx") 0, out("eax") saved, out("edx") _) };
        let is_usable = saved & KERNEL_SAVES_YMM == KERNEL_SAVES_YMM;
        HAS_AVX2.set(is_usable && __cpuid_count(7, 0).ebx & AVX2 != 0);
    }
}
