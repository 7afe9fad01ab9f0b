{ Streams of bytes, in a file or in memory. }

  TSeekOrigin = (soBeginning, soCurrent, soEnd);

  TStream = class
  private
    { Seek and SetSize each have two forms, of which a descendant overrides one. The other forwards to it. }
    FIsForwarding: Boolean;
  protected
    procedure InvalidSeek; virtual;
    procedure ReadNotImplemented;
    procedure WriteNotImplemented;
    procedure Discard(const Count: Int64);
    procedure DiscardLarge(Count: Int64; const PieceSize: LongInt);
    { For a stream that can only be read on from Current. }
    procedure FakeSeekForward(Offset: Int64; const Origin: TSeekOrigin; const Current: Int64);
    function GetPosition: Int64; virtual;
    procedure SetPosition(const Value: Int64); virtual;
    function GetSize: Int64; virtual;
    procedure SetSize64(const Value: Int64); virtual;
    procedure SetSize(Value: LongInt); virtual; overload;
    procedure SetSize(const Value: Int64); virtual; overload;
  public
    { These two give the number of bytes that they could transfer. The others raise if it is too few. }
    function Read(var Buffer; Count: LongInt): LongInt; virtual;
    function Write(const Buffer; Count: LongInt): LongInt; virtual;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; virtual; overload;
    function Seek(Offset: LongInt; Origin: Word): LongInt; virtual; overload;
    function Seek(const Offset: Int64; Origin: Word): Int64; overload;
    procedure ReadBuffer(var Buffer; Count: LongInt);
    procedure WriteBuffer(const Buffer; Count: LongInt);
    { A count of 0 copies the whole source. }
    function CopyFrom(Source: TStream; Count: Int64): Int64;
    function ReadByte: Byte;
    function ReadWord: Word;
    function ReadDWord: DWord;
    function ReadQWord: QWord;
    function ReadAnsiString: string;
    procedure WriteByte(Value: Byte);
    procedure WriteWord(Value: Word);
    procedure WriteDWord(Value: DWord);
    procedure WriteQWord(Value: QWord);
    procedure WriteAnsiString(const S: string); virtual;
    { Without an instance, these two make one. }
    function ReadComponent(Instance: TComponent): TComponent;
    function ReadComponentRes(Instance: TComponent): TComponent;
    procedure WriteComponent(Instance: TComponent);
    procedure WriteComponentRes(const ResName: string; Instance: TComponent);
    procedure WriteDescendent(Instance, Ancestor: TComponent);
    procedure WriteDescendentRes(const ResName: string; Instance, Ancestor: TComponent);
    procedure WriteResourceHeader(const ResName: string; var Start: LongInt);
    procedure FixupResourceHeader(Start: LongInt);
    procedure ReadResHeader;
    property Position: Int64 read GetPosition write SetPosition;
    property Size: Int64 read GetSize write SetSize64;
  end;

  IStreamPersist = interface ['{B8CD12A3-267A-11D4-83DA-00C04F60B2DD}']
    procedure LoadFromStream(Stream: TStream);
    procedure SaveToStream(Stream: TStream);
  end;

  THandleStream = class(TStream)
  private
    FHandle: THandle;
  protected
    procedure SetSize(const Value: Int64); override;
  public
    constructor Create(AHandle: THandle);
    function Read(var Buffer; Count: LongInt): LongInt; override;
    function Write(const Buffer; Count: LongInt): LongInt; override;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override; overload;
    property Handle: THandle read FHandle;
  end;

  TFileStream = class(THandleStream)
  private
    FFileName: string;
  public
    constructor Create(const AFileName: string; Mode: Word; Rights: Cardinal = &666);
    destructor Destroy; override;
    property FileName: string read FFileName;
  end;

  { The base of streams that pass their bytes on to another. }
  TOwnerStream = class(TStream)
  protected
    FOwner: Boolean;
    FSource: TStream;
  public
    constructor Create(ASource: TStream);
    destructor Destroy; override;
    property Source: TStream read FSource;
    property SourceOwner: Boolean read FOwner write FOwner;
  end;

  { Reads the memory that a descendant points it to. }
  TCustomMemoryStream = class(TStream)
  private
    FMemory: PByte;
    FSize, FPosition: Int64;
    function GetMemory: Pointer;
  protected
    function GetPosition: Int64; override;
    function GetSize: Int64; override;
    procedure SetPointer(First: Pointer; Count: PtrInt);
  public
    function Read(var Buffer; Count: LongInt): LongInt; override;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override; overload;
    procedure SaveToStream(Dest: TStream);
    procedure SaveToFile(const FileName: string);
    property Memory: Pointer read GetMemory;
  end;

  TMemoryStream = class(TCustomMemoryStream)
  private
    { Its bytes beyond the size are zero. }
    FBytes: TBytes;
    FCapacity: PtrInt;
    procedure SetCapacity(Value: PtrInt);
    procedure Fill(const Contents: string);
    function GetBytes: TBytes;
    procedure SetBytes(const Value: TBytes);
  protected
    { Gives the memory for a new capacity, which it may raise. }
    function Realloc(var NewCapacity: PtrInt): Pointer; virtual;
    property Capacity: PtrInt read FCapacity write SetCapacity;
  public
    destructor Destroy; override;
    procedure SetSize(const Value: Int64); override;
    function Write(const Buffer; Count: LongInt): LongInt; override;
    procedure Clear;
    procedure LoadFromStream(Source: TStream);
    procedure LoadFromFile(const FileName: string);
  end;

  TBytesStream = class(TMemoryStream)
  public
    constructor Create(const ABytes: TBytes = nil); virtual;
    property Bytes: TBytes read GetBytes;
  end;

  TStringStream = class(TBytesStream)
  private
    { Without one, a string's bytes are kept as they are. }
    FEncoding: TEncoding;
    FOwnsEncoding: Boolean;
    function Decoded(const Raw: string): string;
    function GetEncoding: TEncoding;
    function GetDataString: string;
    function GetUnicodeDataString: UnicodeString;
  public
    constructor Create(const S: string = '');
    constructor Create(const ABytes: TBytes); override;
    constructor Create(const S: string; AEncoding: TEncoding; AOwnsEncoding: Boolean = True);
    constructor Create(const S: string; CodePage: LongInt);
    constructor Create(const S: UnicodeString);
    constructor Create(const S: UnicodeString; AEncoding: TEncoding; AOwnsEncoding: Boolean = True);
    constructor Create(const S: UnicodeString; CodePage: LongInt);
    constructor CreateRaw(const S: RawByteString);
    destructor Destroy; override;
    { These three count bytes. }
    function ReadString(Count: LongInt): string;
    function ReadAnsiString(Count: LongInt): AnsiString; overload;
    function ReadUnicodeString(Count: LongInt): UnicodeString;
    procedure WriteString(const S: string);
    procedure WriteAnsiString(const S: string); override;
    procedure WriteUnicodeString(const S: UnicodeString);
    property DataString: string read GetDataString;
    property UnicodeDataString: UnicodeString read GetUnicodeDataString;
    property Encoding: TEncoding read GetEncoding;
    property OwnsEncoding: Boolean read FOwnsEncoding;
  end;

  TRawByteStringStream = class(TBytesStream)
  public
    constructor Create(const S: RawByteString); overload;
    function DataString: RawByteString;
    function ReadString(Count: LongInt): RawByteString;
    procedure WriteString(const S: RawByteString);
  end;
