{ Between a TStream and the interface IStream. }

type
  TStreamOwnership = (soReference, soOwned);

  TStreamAdapter = class(TInterfacedObject, IStream)
  private
    FStream: TStream;
    FOwnership: TStreamOwnership;
  public
    destructor Destroy; override;
    constructor Create(AStream: TStream; AOwnership: TStreamOwnership = soReference);
    function Read(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; virtual; stdcall;
    function Write(Buffer: Pointer; Count: DWord; Done: PDWord): HResult; virtual; stdcall;
    function Seek(Offset: Int64; Origin: DWord; out Position: QWord): HResult; virtual; stdcall;
    function SetSize(Size: QWord): HResult; virtual; stdcall;
    function CopyTo(Dest: IStream; Count: QWord; out WasRead, WasWritten: QWord): HResult; virtual; stdcall;
    function Commit(Flags: DWord): HResult; virtual; stdcall;
    function Revert: HResult; virtual; stdcall;
    function LockRegion(Offset, Count: QWord; Kind: DWord): HResult; virtual; stdcall;
    function UnlockRegion(Offset, Count: QWord; Kind: DWord): HResult; virtual; stdcall;
    function Stat(out Facts: TStatStg; Flags: DWord): HResult; virtual; stdcall;
    function Clone(out Other: IStream): HResult; virtual; stdcall;
    property Stream: TStream read FStream;
    property StreamOwnership: TStreamOwnership read FOwnership write FOwnership;
  end;

  TProxyStream = class(TStream)
  private
    FStream: IStream;
  protected
    function GetIStream: IStream;
  public
    constructor Create(const Stream: IStream);
    function Read(var Buffer; Count: LongInt): LongInt; override;
    function Write(const Buffer; Count: LongInt): LongInt; override;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override;
    procedure Check(Code: LongInt); virtual;
  end;
