{ The types of Linux's system calls and of its C library. }
unit UnixType;

{$mode objfpc}{$H+}{$I-}

interface

{$I unix/c_types.inc}
{$I unix/kernel_types.inc}

type
  kDev_t = Word; TkDev = kDev_t; pkDev = ^kDev_t;
  wint_t = cint; wchar_t = cint; pwchar_t = ^wchar_t; ipc_pid_t = cint; pthread_key_t = cuint;

  TimeVal = record tv_sec, tv_usec: Int64 end; TTimeVal = TimeVal; PTimeVal = ^TimeVal;
  TimeSpec = record tv_sec, tv_nsec: Int64 end; TTimeSpec = TimeSpec; PTimeSpec = ^TimeSpec;

  PStatFS = ^TStatFS;
  TStatFS = record
    fstype, bsize: Int64;
    blocks, bfree, bavail, files, ffree: QWord;
    fsid: array[0..1] of cint;
    namelen, frsize, flags: Int64;
    spare: array[0..3] of Int64;
  end;

  sched_param = record __sched_priority: cint end;

  { Only the C library looks into these. }
  mbstate_t = record Opaque: array[1..2] of cint end; pmbstate_t = ^mbstate_t;
  pthread_attr_t = record Opaque: array[1..7] of Int64 end;
  pthread_mutex_t = record Opaque: array[1..5] of Int64 end;
  pthread_cond_t = record Opaque: array[1..6] of Int64 end;
  pthread_rwlock_t = record Opaque: array[1..7] of Int64 end;
  pthread_mutexattr_t = record Opaque: cint end;
  pthread_condattr_t = record Opaque: cint end;
  pthread_rwlockattr_t = record Opaque: Int64 end;
  sem_t = record Opaque: array[1..4] of Int64 end;

const
  pthreadrwlocksize = 56; _PTHREAD_MUTEX_TIMED_NP = 0; _PTHREAD_MUTEX_RECURSIVE_NP = 1;
  _PTHREAD_MUTEX_ERRORCHECK_NP = 2; _PTHREAD_MUTEX_ADAPTIVE_NP = 3; _PTHREAD_MUTEX_NORMAL = 0;
  _PTHREAD_MUTEX_RECURSIVE = 1; _PTHREAD_MUTEX_ERRORCHECK = 2; _PTHREAD_MUTEX_DEFAULT = 0; _PTHREAD_MUTEX_FAST_NP = 3;
  ARG_MAX = $20000; NAME_MAX = 255; PATH_MAX = $FFF; SYS_NMLN = 65;
  SIG_MAXSIG = 128; Prio_Process = 0; Prio_PGrp = 1; Prio_User = 2;

implementation

end.
