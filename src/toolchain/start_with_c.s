# The start of a program that links C. The C library prepares itself, and then calls the core as its
# `main`, with the table that runtime/core/foreign.rs calls `Host`.
	.text
	.globl pascalina_start_with_c
pascalina_start_with_c:
	xorl %ebp, %ebp
	movq %rdx, %r9
	popq %rsi
	movq %rsp, %rdx
	andq $-16, %rsp
	pushq %rax
	pushq %rsp
	xorl %r8d, %r8d
	xorl %ecx, %ecx
	movl $.Lmain, %edi
	call __libc_start_main
.Lmain:
	leaq -8(%rsi), %rdi
	movl $.Lhost, %esi
	jmp rt_start_with_c

	.data
	.p2align 3
.Lhost:
	.quad exit, __cxa_atexit
	.quad pthread_create, pthread_detach, pthread_key_create, pthread_getspecific, pthread_setspecific
	.weak pthread_create, pthread_detach, pthread_key_create, pthread_getspecific, pthread_setspecific

# `atexit` wants this of whatever calls it.
	.weak __dso_handle
	.hidden __dso_handle
__dso_handle:
	.quad 0

# Shared libraries shall keep the C library's own.
	.hidden memcpy, memmove, memset, memcmp, bcmp, strlen

	.section .note.GNU-stack,"",@progbits
