{ The records of system calls, as x86-64 Linux lays them out. }

type
  Blksize_t = cuint; TBlkSize = Blksize_t; Blkcnt_t = cuint; TBlkCnt = Blkcnt_t; rlim_t = culong;
  TFilDes = array[0..1] of cint; PFilDes = ^TFilDes;
  TGrpArr = array[0..0] of TGid; PGrpArr = ^TGrpArr;
  TFDSetEl = culong; TFDSet = array[0..15] of TFDSetEl; PFDSet = ^TFDSet;

  UtsName = record Sysname, Nodename, Release, Version, Machine, Domain: array[0..64] of Char end;
  TUtsName = UtsName; PUtsName = ^UtsName;

  Stat = record
    st_dev, st_ino, st_nlink: QWord;
    st_mode, st_uid, st_gid, __pad1: cuint;
    st_rdev: QWord;
    st_size, st_blksize, st_blocks: Int64;
    st_atime, st_atime_nsec, st_mtime, st_mtime_nsec, st_ctime, st_ctime_nsec: QWord;
    __unused2: array[0..2] of QWord;
  end;
  TStat = Stat; PStat = ^Stat;

  Dirent = record
    d_fileno: QWord;
    d_off: Int64;
    d_reclen: Word;
    d_type: Byte;
    d_name: array[0..255] of Char;
  end;
  TDirent = Dirent; PDirent = ^Dirent;

  { The buffer holds dd_size bytes of entries, of which those before dd_loc have been given out. }
  Dir = record
    dd_fd, dd_loc, dd_size: cint;
    dd_buf: PDirent;
    dd_nextoff: Int64;
  end;
  TDir = Dir; PDir = ^Dir;

  UTimBuf = record actime, modtime: time_t end; TUTimBuf = UTimBuf; PUTimBuf = ^UTimBuf;
  FLock = record l_type, l_whence: cshort; l_start, l_len: Int64; l_pid: pid_t end;
  tms = record tms_utime, tms_stime, tms_cutime, tms_cstime: clock_t end; TTms = tms; PTms = ^tms;
  TimeZone = record tz_minuteswest, tz_dsttime: cint end; TTimeZone = TimeZone; PTimeZone = ^TimeZone;
  PollFd = record fd: cint; events, revents: cshort end; TPollFd = PollFd; PPollFd = ^PollFd;
  TRLimit = record rlim_cur, rlim_max: rlim_t end; PRLimit = ^TRLimit;
  IOVec = record iov_base: Pointer; iov_len: size_t end; TIOVec = IOVec; PIOVec = ^IOVec;

  sigset_t = array[0..1] of culong; SigSet = sigset_t; TSigSet = sigset_t; PSigSet = ^sigset_t;

  PSigInfo = ^TSigInfo;
  TSigInfo = record
    si_signo, si_errno, si_code: cint;
    _sifields: record
      case Byte of
        0: (_pad: array[0..28] of cint);
        1: (_kill: record _pid: pid_t; _uid: uid_t end);
        2: (_timer: record _timer1, _timer2: cuint end);
        3: (_rt: record _pid: pid_t; _uid: uid_t; _sigval: Pointer end);
        4: (_sigchld: record _pid: pid_t; _uid: uid_t; _status: cint; _utime, _stime: clock_t end);
        5: (_sigfault: record _addr: Pointer end);
        6: (_sigpoll: record _band: clong; _fd: cint end);
    end;
  end;

  PFPState = ^TFPState;
  TFPState = record
    cwd, swd, twd, fop: Word;
    rip, rdp: QWord;
    mxcsr, mxcsr_mask: DWord;
    st_space: array[0..31] of DWord;
    xmm_space: array[0..63] of DWord;
    reserved2: array[0..23] of DWord;
  end;

  PSigContext = ^TSigContext;
  TSigContext = record
    __pad00: array[0..4] of QWord;
    r8, r9, r10, r11, r12, r13, r14, r15, rdi, rsi, rbp, rbx, rdx, rax, rcx, rsp, rip, eflags: QWord;
    cs, gs, fs, __pad0: Word;
    err, trapno, oldmask, cr2: QWord;
    fpstate: PFPState;
    reserved1: array[0..7] of QWord;
  end;

  SignalHandler = procedure(Signal: LongInt); cdecl;
  SigActionHandler = procedure(Signal: LongInt; Info: PSigInfo; Context: PSigContext); cdecl;
  SigRestorerHandler = procedure; cdecl;
  signalhandler_t = SignalHandler; sigactionhandler_t = SigActionHandler; sigrestorerhandler_t = SigRestorerHandler;
  TSignalHandler = SignalHandler; TSigActionHandler = SigActionHandler; TSigRestorerHandler = SigRestorerHandler;

  PSigActionRec = ^SigActionRec;
  SigActionRec = record
    sa_handler: SigActionHandler;
    sa_flags: culong;
    sa_restorer: SigRestorerHandler;
    sa_mask: sigset_t;
  end;
