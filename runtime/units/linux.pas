{ System calls that only Linux has. Failures are told as in BaseUnix. }
unit Linux;

{$mode objfpc}{$H+}{$I-}

interface

uses BaseUnix;

const
  O_CLOEXEC = $80000; CSIGNAL = 255; CLONE_VM = $100; CLONE_FS = $200; CLONE_FILES = $400; CLONE_SIGHAND = $800;
  CLONE_PID = $1000; CLONE_PTRACE = $2000; CLONE_VFORK = $4000; CLONE_PARENT = $8000; CLONE_THREAD = $10000;
  CLONE_NEWNS = $20000; CLONE_SYSVSEM = $40000; CLONE_SETTLS = $80000; CLONE_PARENT_SETTID = $100000;
  CLONE_CHILD_CLEARTID = $200000; CLONE_DETACHED = $400000; CLONE_UNTRACED = $800000; CLONE_CHILD_SETTID = $1000000;
  CLONE_STOPPED = $2000000;
  FUTEX_WAIT = 0; FUTEX_WAKE = 1; FUTEX_FD = 2; FUTEX_REQUEUE = 3; FUTEX_CMP_REQUEUE = 4; FUTEX_WAKE_OP = 5;
  FUTEX_LOCK_PI = 6; FUTEX_UNLOCK_PI = 7; FUTEX_TRYLOCK_PI = 8; FUTEX_OP_SET = 0; FUTEX_OP_ADD = 1; FUTEX_OP_OR = 2;
  FUTEX_OP_ANDN = 3; FUTEX_OP_XOR = 4; FUTEX_OP_OPARG_SHIFT = 8; FUTEX_OP_CMP_EQ = 0; FUTEX_OP_CMP_NE = 1;
  FUTEX_OP_CMP_LT = 2; FUTEX_OP_CMP_LE = 3; FUTEX_OP_CMP_GT = 4; FUTEX_OP_CMP_GE = 5;
  POLLMSG = $400; POLLREMOVE = $1000; POLLRDHUP = $2000; EPOLLIN = 1; EPOLLPRI = 2; EPOLLOUT = 4; EPOLLERR = 8;
  EPOLLHUP = 16; EPOLLONESHOT = $40000000; EPOLLET = $80000000;
  EPOLL_CTL_ADD = 1; EPOLL_CTL_DEL = 2; EPOLL_CTL_MOD = 3; GIO_FONT = $4B60;
  PIO_FONT = $4B61; GIO_FONTX = $4B6B; PIO_FONTX = $4B6C; PIO_FONTRESET = $4B6D;
  GIO_CMAP = $4B70; PIO_CMAP = $4B71; KIOCSOUND = $4B2F; KDMKTONE = $4B30; KDGETLED = $4B31; KDSETLED = $4B32;
  KDGKBTYPE = $4B33; KDADDIO = $4B34; KDDELIO = $4B35; KDENABIO = $4B36; KDDISABIO = $4B37; KDSETMODE = $4B3A;
  KDGETMODE = $4B3B; KDMAPDISP = $4B3C; KDUNMAPDISP = $4B3D;
  GIO_SCRNMAP = $4B40; PIO_SCRNMAP = $4B41; GIO_UNISCRNMAP = $4B69; PIO_UNISCRNMAP = $4B6A;
  GIO_UNIMAP = $4B66; PIO_UNIMAP = $4B67; PIO_UNIMAPCLR = $4B68; KDGKBDIACR = $4B4A; KDSKBDIACR = $4B4B;
  KDGETKEYCODE = $4B4C; KDSETKEYCODE = $4B4D; KDSIGACCEPT = $4B4E; KDFONTOP = $4B72;
  KB_84 = 1; KB_101 = 2; KB_OTHER = 3; LED_SCR = 1; LED_NUM = 2; LED_CAP = 4;
  KD_TEXT = 0; KD_GRAPHICS = 1; KD_TEXT0 = 2; KD_TEXT1 = 3;
  MAP_GROWSDOWN = $100; MAP_DENYWRITE = $800; MAP_EXECUTABLE = $1000; MAP_LOCKED = $2000; MAP_NORESERVE = $4000;
  MODIFY_LDT_CONTENTS_DATA = 0; MODIFY_LDT_CONTENTS_STACK = 1; MODIFY_LDT_CONTENTS_CODE = 2; UD_SEG_32BIT = 1;
  UD_CONTENTS_DATA = 0; UD_CONTENTS_STACK = 2; UD_CONTENTS_CODE = 4; UD_READ_EXEC_ONLY = 8; UD_LIMIT_IN_PAGES = 16;
  UD_SEG_NOT_PRESENT = 32; UD_USEABLE = 64; UD_LM = 128;
  CAP_CHOWN = 0; CAP_DAC_OVERRIDE = 1; CAP_DAC_READ_SEARCH = 2; CAP_FOWNER = 3; CAP_FSETID = 4; CAP_FS_MASK = 31;
  CAP_KILL = 5; CAP_SETGID = 6; CAP_SETUID = 7; CAP_SETPCAP = 8; CAP_LINUX_IMMUTABLE = 9; CAP_NET_BIND_SERVICE = 10;
  CAP_NET_BROADCAST = 11; CAP_NET_ADMIN = 12; CAP_NET_RAW = 13; CAP_IPC_LOCK = 14; CAP_IPC_OWNER = 15;
  CAP_SYS_MODULE = 16; CAP_SYS_RAWIO = 17; CAP_SYS_CHROOT = 18; CAP_SYS_PTRACE = 19; CAP_SYS_PACCT = 20;
  CAP_SYS_ADMIN = 21; CAP_SYS_BOOT = 22; CAP_SYS_NICE = 23; CAP_SYS_RESOURCE = 24; CAP_SYS_TIME = 25;
  CAP_SYS_TTY_CONFIG = 26; CAP_MKNOD = 27; CAP_LEASE = 28; CAP_AUDIT_WRITE = 29; CAP_AUDIT_CONTROL = 30;
  LINUX_CAPABILITY_VERSION = $19980330; SPLICE_F_MOVE = 1; SPLICE_F_NONBLOCK = 2; SPLICE_F_MORE = 4; SPLICE_F_GIFT = 8;
  SYNC_FILE_RANGE_WAIT_BEFORE = 1; SYNC_FILE_RANGE_WRITE = 2; SYNC_FILE_RANGE_WAIT_AFTER = 4; IN_CLOEXEC = $80000;
  IN_NONBLOCK = $800; IN_ACCESS = 1; IN_MODIFY = 2; IN_ATTRIB = 4; IN_CLOSE_WRITE = 8; IN_CLOSE_NOWRITE = 16;
  IN_OPEN = 32; IN_MOVED_FROM = 64; IN_MOVED_TO = 128; IN_CLOSE = 24; IN_MOVE = 192; IN_CREATE = $100; IN_DELETE = $200;
  IN_DELETE_SELF = $400; IN_MOVE_SELF = $800; IN_UNMOUNT = $2000; IN_Q_OVERFLOW = $4000; IN_IGNORED = $8000;
  IN_ONLYDIR = $1000000; IN_DONT_FOLLOW = $2000000; IN_MASK_ADD = $20000000; IN_ISDIR = $40000000;
  IN_ONESHOT = $80000000; IN_ALL_EVENTS = $FFF;
  CLOCK_REALTIME = 0; CLOCK_MONOTONIC = 1; CLOCK_PROCESS_CPUTIME_ID = 2; CLOCK_THREAD_CPUTIME_ID = 3;
  CLOCK_MONOTONIC_RAW = 4; CLOCK_REALTIME_COARSE = 5; CLOCK_MONOTONIC_COARSE = 6; CLOCK_SGI_CYCLE = 10;
  MAX_CLOCKS = 16; CLOCKS_MASK = 1; CLOCKS_MONO = 1;

type
  clockid_t = cint;

  PSysInfo = ^TSysInfo;
  TSysInfo = record
    uptime: clong;
    loads: array[0..2] of culong;
    totalram, freeram, sharedram, bufferram, totalswap, freeswap: culong;
    procs, pad: cushort;
    totalhigh, freehigh: culong;
    mem_unit: cuint;
  end;

  EPoll_Data = record
    case Byte of
      0: (ptr: Pointer);
      1: (fd: cint);
      2: (u32: cuint);
      3: (u64: QWord);
  end;
  TEPoll_Data = EPoll_Data; PEPoll_Data = ^EPoll_Data;
  EPoll_Event = packed record Events: cuint; Data: EPoll_Data end;
  TEPoll_Event = EPoll_Event; PEpoll_Event = ^EPoll_Event;

  inotify_event = record wd: cint; mask, cookie, len: cuint; name: Char end; Pinotify_event = ^inotify_event;
  user_cap_header = record version: cuint; pid: cint end; Puser_cap_header = ^user_cap_header;
  user_cap_data = record effective, permitted, inheritable: cuint end; Puser_cap_data = ^user_cap_data;

function Sysinfo(Facts: PSysInfo): cint;
procedure sched_yield;
function clock_getres(Clock: clockid_t; Time: PTimeSpec): cint;
function clock_gettime(Clock: clockid_t; Time: PTimeSpec): cint;
function clock_settime(Clock: clockid_t; Time: PTimeSpec): cint;
function futex(Address: pcint; Operation, Value: cint; Limit: PTimeSpec; Other: pcint = nil; More: cint = 0): cint;
function futex(var Word; Operation, Value: cint; Limit: PTimeSpec): cint;
function futex(var Word; Operation, Value: cint; var Limit: TimeSpec): cint;
function epoll_create(Size: cint): cint;
function epoll_ctl(Poll, Operation, Handle: cint; Event: PEpoll_Event): cint;
function epoll_wait(Poll: cint; Events: PEpoll_Event; Room, Milliseconds: cint): cint;
function inotify_init: cint;
function inotify_init1(Flags: cint): cint;
function inotify_add_watch(Handle: cint; Name: PChar; Mask: cuint): cint;
function inotify_rm_watch(Handle, Watch: cint): cint;
function fdatasync(Handle: cint): cint;
function sync_file_range(Handle: cint; Offset, Size: off64_t; Flags: cuint): cint;
function capget(Header: Puser_cap_header; Data: Puser_cap_data): cint;
function capset(Header: Puser_cap_header; Data: Puser_cap_data): cint;
function setreuid(Real, Effective: uid_t): cint;
function setregid(Real, Effective: gid_t): cint;

implementation

{$I unix/results.inc}

const
  CallYield = 24; CallFdatasync = 75; CallSysinfo = 99; CallSetreuid = 113; CallSetregid = 114; CallCapget = 125;
  CallCapset = 126; CallFutex = 202; CallEpollCreate = 213; CallClockSettime = 227; CallClockGettime = 228;
  CallClockGetres = 229; CallEpollWait = 232; CallEpollCtl = 233; CallInotifyInit = 253; CallInotifyAddWatch = 254;
  CallInotifyRmWatch = 255; CallSyncFileRange = 277; CallInotifyInit1 = 294;

function Sysinfo(Facts: PSysInfo): cint; begin Result := Ask(CallSysinfo, PtrInt(Facts)) end;
procedure sched_yield; begin Ask(CallYield) end;
function clock_getres(Clock: clockid_t; Time: PTimeSpec): cint; begin Result := Ask(CallClockGetres, Clock, PtrInt(Time)) end;
function clock_gettime(Clock: clockid_t; Time: PTimeSpec): cint; begin Result := Ask(CallClockGettime, Clock, PtrInt(Time)) end;
function clock_settime(Clock: clockid_t; Time: PTimeSpec): cint; begin Result := Ask(CallClockSettime, Clock, PtrInt(Time)) end;

function futex(Address: pcint; Operation, Value: cint; Limit: PTimeSpec; Other: pcint; More: cint): cint;
begin
  Result := AskAndWait(CallFutex, PtrInt(Address), Operation, Value, PtrInt(Limit), PtrInt(Other), More);
end;

function futex(var Word; Operation, Value: cint; Limit: PTimeSpec): cint;
begin
  Result := AskAndWait(CallFutex, PtrInt(@Word), Operation, Value, PtrInt(Limit));
end;

function futex(var Word; Operation, Value: cint; var Limit: TimeSpec): cint;
begin
  Result := AskAndWait(CallFutex, PtrInt(@Word), Operation, Value, PtrInt(@Limit));
end;

function epoll_create(Size: cint): cint; begin Result := Ask(CallEpollCreate, Size) end;

function epoll_ctl(Poll, Operation, Handle: cint; Event: PEpoll_Event): cint;
begin
  Result := Ask(CallEpollCtl, Poll, Operation, Handle, PtrInt(Event));
end;

function epoll_wait(Poll: cint; Events: PEpoll_Event; Room, Milliseconds: cint): cint;
begin
  Result := AskAndWait(CallEpollWait, Poll, PtrInt(Events), Room, Milliseconds);
end;

function inotify_init: cint; begin Result := Ask(CallInotifyInit) end;
function inotify_init1(Flags: cint): cint; begin Result := Ask(CallInotifyInit1, Flags) end;

function inotify_add_watch(Handle: cint; Name: PChar; Mask: cuint): cint;
begin
  Result := Ask(CallInotifyAddWatch, Handle, PtrInt(Name), Mask);
end;

function inotify_rm_watch(Handle, Watch: cint): cint; begin Result := Ask(CallInotifyRmWatch, Handle, Watch) end;
function fdatasync(Handle: cint): cint; begin Result := AskAndWait(CallFdatasync, Handle) end;

function sync_file_range(Handle: cint; Offset, Size: off64_t; Flags: cuint): cint;
begin
  Result := AskAndWait(CallSyncFileRange, Handle, Offset, Size, Flags);
end;

function capget(Header: Puser_cap_header; Data: Puser_cap_data): cint;
begin
  Result := Ask(CallCapget, PtrInt(Header), PtrInt(Data));
end;

function capset(Header: Puser_cap_header; Data: Puser_cap_data): cint;
begin
  Result := Ask(CallCapset, PtrInt(Header), PtrInt(Data));
end;

function setreuid(Real, Effective: uid_t): cint; begin Result := Ask(CallSetreuid, Real, Effective) end;
function setregid(Real, Effective: gid_t): cint; begin Result := Ask(CallSetregid, Real, Effective) end;

end.
