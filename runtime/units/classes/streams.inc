{ Streams of bytes, in a file or in memory. }

const
  fmCreate = $FF00;
  fmOpenRead = 0; fmOpenWrite = 1; fmOpenReadWrite = 2;
  soFromBeginning = 0; soFromCurrent = 1; soFromEnd = 2;

type
  TSeekOrigin = (soBeginning, soCurrent, soEnd);

  TStream = class
  protected
    function GetPosition: Int64; virtual;
    procedure SetPosition(const Value: Int64); virtual;
    function GetSize: Int64; virtual;
    procedure SetSize(const Value: Int64); virtual;
  public
    { These two give the number of bytes that they could transfer. The others raise if it is too few. }
    function Read(var Buffer; Count: LongInt): LongInt; virtual;
    function Write(const Buffer; Count: LongInt): LongInt; virtual;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; virtual; overload;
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
    procedure WriteAnsiString(const S: string);
    property Position: Int64 read GetPosition write SetPosition;
    property Size: Int64 read GetSize write SetSize;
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
    constructor Create(const AFileName: string; Mode: Word);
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
    function GetCapacity: PtrInt;
    procedure SetCapacity(Value: PtrInt);
    function GetBytes: TBytes;
    procedure SetBytes(const Value: TBytes);
  protected
    property Capacity: PtrInt read GetCapacity write SetCapacity;
  public
    procedure SetSize(const Value: Int64); override;
    function Write(const Buffer; Count: LongInt): LongInt; override;
    procedure Clear;
    procedure LoadFromStream(Source: TStream);
    procedure LoadFromFile(const FileName: string);
  end;

  TBytesStream = class(TMemoryStream)
  public
    constructor Create(const ABytes: TBytes = nil);
    property Bytes: TBytes read GetBytes;
  end;

  TStringStream = class(TBytesStream)
  private
    function GetDataString: string;
  public
    constructor Create(const S: string = '');
    function ReadString(Count: LongInt): string;
    procedure WriteString(const S: string);
    property DataString: string read GetDataString;
  end;
