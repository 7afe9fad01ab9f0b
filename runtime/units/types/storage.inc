{ What code from Windows expects: streams as interfaces, and values as bytes. }

const
  GUID_NULL: TGuid = '{00000000-0000-0000-0000-000000000000}';
  E_FAIL = HResult($80004005); E_INVALIDARG = HResult($80070057);
  STGTY_STORAGE = 1; STGTY_STREAM = 2; STGTY_LOCKBYTES = 3; STGTY_PROPERTY = 4;
  STREAM_SEEK_SET = 0; STREAM_SEEK_CUR = 1; STREAM_SEEK_END = 2;
  LOCK_WRITE = 1; LOCK_EXCLUSIVE = 2; LOCK_ONLYONCE = 4;
  STATFLAG_DEFAULT = 0; STATFLAG_NONAME = 1; STATFLAG_NOOPEN = 2;
  STG_E_INVALIDFUNCTION = HResult($80030001);
  STG_E_FILENOTFOUND = HResult($80030002);
  STG_E_PATHNOTFOUND = HResult($80030003);
  STG_E_TOOMANYOPENFILES = HResult($80030004);
  STG_E_ACCESSDENIED = HResult($80030005);
  STG_E_INVALIDHANDLE = HResult($80030006);
  STG_E_INSUFFICIENTMEMORY = HResult($80030008);
  STG_E_INVALIDPOINTER = HResult($80030009);
  STG_E_SEEKERROR = HResult($80030019);
  STG_E_WRITEFAULT = HResult($8003001D);
  STG_E_READFAULT = HResult($8003001E);
  STG_E_INVALIDPARAMETER = HResult($80030057);
  STG_E_MEDIUMFULL = HResult($80030070);
  STG_E_INVALIDFLAG = HResult($800300FF);
  STG_E_REVERTED = HResult($80030102);
  STG_E_CANTSAVE = HResult($80030103);

type
  LARGE_INT = Int64; LARGE_UINT = QWord;
  TagSize = TSize; TagPoint = TPoint;
  TCLSID = TGuid; PCLSID = PGuid;

  PFileTime = ^TFileTime;
  TFileTime = record
    dwLowDateTime, dwHighDateTime: LongWord;
  end;
  FILETIME = TFileTime;

  PStatStg = ^TStatStg;
  TStatStg = record
    pwcsName: Pointer;
    dwType: LongWord;
    cbSize: QWord;
    mtime, ctime, atime: TFileTime;
    grfMode, grfLocksSupported: LongWord;
    clsid: TGuid;
    grfStateBits, reserved: LongWord;
  end;
  STATSTG = TStatStg;

  ISequentialStream = interface ['{0C733A30-2A1C-11CE-ADE5-00AA0044773D}']
    function Read(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; stdcall;
    function Write(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; stdcall;
  end;

  IStream = interface(ISequentialStream) ['{0000000C-0000-0000-C000-000000000046}']
    function Seek(Offset: Int64; Origin: DWord; out Position: QWord): HResult; stdcall;
    function SetSize(Size: QWord): HResult; stdcall;
    function CopyTo(Dest: IStream; Count: QWord; out WasRead, WasWritten: QWord): HResult; stdcall;
    function Commit(Flags: DWord): HResult; stdcall;
    function Revert: HResult; stdcall;
    function LockRegion(Offset, Count: QWord; Kind: DWord): HResult; stdcall;
    function UnlockRegion(Offset, Count: QWord; Kind: DWord): HResult; stdcall;
    function Stat(out Facts: TStatStg; Flags: DWord): HResult; stdcall;
    function Clone(out Other: IStream): HResult; stdcall;
  end;

  { Where the bytes do not fit, the two safe ones stop with a range error. }
  TBitConverter = class
    generic class procedure UnsafeFrom<T>(const Value: T; var Bytes: array of Byte; Offset: LongInt = 0); static;
    generic class procedure From<T>(const Value: T; var Bytes: array of Byte; Offset: LongInt = 0); static;
    generic class function UnsafeInTo<T>(const Bytes: array of Byte; Offset: LongInt = 0): T; static;
    generic class function InTo<T>(const Bytes: array of Byte; Offset: LongInt = 0): T; static;
  end;
