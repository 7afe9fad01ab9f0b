{ The format in which components are kept. A reader or writer leaves the bytes to a driver. }

  TValueType = (vaNull, vaList, vaInt8, vaInt16, vaInt32, vaExtended, vaString, vaIdent, vaFalse, vaTrue, vaBinary, vaSet,
    vaLString, vaNil, vaCollection, vaSingle, vaCurrency, vaDate, vaWString, vaInt64, vaUTF8String, vaUString, vaQWord);
  TFilerFlag = (ffInherited, ffChildPos, ffInline);
  TFilerFlags = set of TFilerFlag;

  TAbstractObjectReader = class
    procedure FlushBuffer; virtual;
    function NextValue: TValueType; virtual; abstract;
    function ReadValue: TValueType; virtual; abstract;
    procedure BeginRootComponent; virtual; abstract;
    procedure BeginComponent(var Flags: TFilerFlags; var ChildPos: LongInt; var CompClassName, CompName: string); virtual; abstract;
    function BeginProperty: string; virtual; abstract;
    procedure Read(var Buffer; Count: LongInt); virtual; abstract;
    procedure ReadBinary(const Dest: TMemoryStream); virtual; abstract;
    function ReadFloat: Extended; virtual; abstract;
    function ReadSingle: Single; virtual; abstract;
    function ReadDate: TDateTime; virtual; abstract;
    function ReadCurrency: Currency; virtual; abstract;
    function ReadIdent(Kind: TValueType): string; virtual; abstract;
    function ReadInt8: ShortInt; virtual; abstract;
    function ReadInt16: SmallInt; virtual; abstract;
    function ReadInt32: LongInt; virtual; abstract;
    function ReadInt64: Int64; virtual; abstract;
    function ReadSet(EnumType: Pointer): LongInt; virtual; abstract;
    procedure ReadSignature; virtual; abstract;
    function ReadStr: string; virtual; abstract;
    function ReadString(Kind: TValueType): string; virtual; abstract;
    function ReadWideString: WideString; virtual; abstract;
    function ReadUnicodeString: UnicodeString; virtual; abstract;
    procedure SkipComponent(SkipsHeading: Boolean); virtual; abstract;
    procedure SkipValue; virtual; abstract;
  end;

  { It reads no further than it must, but for the one byte that NextValue looks at. }
  TBinaryObjectReader = class(TAbstractObjectReader)
  private
    FNext: Byte;
    
    function ReadBytes(Count: Int64): string;
  protected
        FStream: TStream;
    { The buffer is FNext alone: FBufEnd is 1 while it is filled. }
    FBufPos, FBufEnd: LongInt;
    function ReadWord: Word;
    function ReadDWord: LongWord;
    function ReadQWord: QWord;
    function ReadExtended: Extended;
    procedure SkipProperty;
    procedure SkipSetBody;
  public
    constructor Create(Stream: TStream; BufferSize: LongInt);
    destructor Destroy; override;
    procedure FlushBuffer; override;
    function NextValue: TValueType; override;
    function ReadValue: TValueType; override;
    procedure BeginRootComponent; override;
    procedure BeginComponent(var Flags: TFilerFlags; var ChildPos: LongInt; var CompClassName, CompName: string); override;
    function BeginProperty: string; override;
    procedure Read(var Buffer; Count: LongInt); override;
    procedure ReadBinary(const Dest: TMemoryStream); override;
    function ReadFloat: Extended; override;
    function ReadSingle: Single; override;
    function ReadDate: TDateTime; override;
    function ReadCurrency: Currency; override;
    function ReadIdent(Kind: TValueType): string; override;
    function ReadInt8: ShortInt; override;
    function ReadInt16: SmallInt; override;
    function ReadInt32: LongInt; override;
    function ReadInt64: Int64; override;
    function ReadSet(EnumType: Pointer): LongInt; override;
    procedure ReadSignature; override;
    function ReadStr: string; override;
    function ReadString(Kind: TValueType): string; override;
    function ReadWideString: WideString; override;
    function ReadUnicodeString: UnicodeString; override;
    procedure SkipComponent(SkipsHeading: Boolean); override;
    procedure SkipValue; override;
  end;

  TAbstractObjectWriter = class
    procedure FlushBuffer; virtual;
    procedure BeginCollection; virtual; abstract;
    procedure BeginComponent(Component: TComponent; Flags: TFilerFlags; ChildPos: LongInt); virtual; abstract;
    procedure WriteSignature; virtual; abstract;
    procedure BeginList; virtual; abstract;
    procedure EndList; virtual; abstract;
    procedure BeginProperty(const PropName: string); virtual; abstract;
    procedure EndProperty; virtual; abstract;
    procedure Write(const Buffer; Count: LongInt); virtual; abstract;
    procedure WriteBinary(const Buffer; Count: LongInt); virtual; abstract;
    procedure WriteBoolean(Value: Boolean); virtual; abstract;
    procedure WriteFloat(const Value: Extended); virtual; abstract;
    procedure WriteSingle(const Value: Single); virtual; abstract;
    procedure WriteDate(const Value: TDateTime); virtual; abstract;
    procedure WriteCurrency(const Value: Currency); virtual; abstract;
    procedure WriteIdent(const Ident: string); virtual; abstract;
    procedure WriteInteger(Value: Int64); virtual; abstract;
    procedure WriteUInt64(Value: QWord); virtual; abstract;
    procedure WriteVariant(const Value: Variant); virtual; abstract;
    procedure WriteMethodName(const Name: string); virtual; abstract;
    procedure WriteSet(Value: LongInt; SetType: Pointer); virtual; abstract;
    procedure WriteString(const Value: string); virtual; abstract;
    procedure WriteWideString(const Value: WideString); virtual; abstract;
    procedure WriteUnicodeString(const Value: UnicodeString); virtual; abstract;
  end;

  TBinaryObjectWriter = class(TAbstractObjectWriter)
  private
    procedure WriteHeading(const CompClassName, CompName: string; Flags: TFilerFlags; ChildPos: LongInt);
    procedure WriteTagged(Kind: TValueType; const Value; Size: LongInt);
    procedure WriteCounted(Kind: TValueType; const Items; Count, Size: LongInt);
  protected
    FStream: TStream;
    { Always 0: nothing is held back from the stream. }
    FBufPos, FBufEnd: LongInt;
    procedure WriteWord(Value: Word);
    procedure WriteDWord(Value: LongWord);
    procedure WriteQWord(Value: QWord);
    procedure WriteExtended(Value: Extended);
    procedure WriteValue(Kind: TValueType);
  public
    constructor Create(Stream: TStream; BufferSize: LongInt);
    procedure WriteStr(const Value: string);
    procedure BeginCollection; override;
    procedure BeginComponent(Component: TComponent; Flags: TFilerFlags; ChildPos: LongInt); override;
    procedure WriteSignature; override;
    procedure BeginList; override;
    procedure EndList; override;
    procedure BeginProperty(const PropName: string); override;
    procedure EndProperty; override;
    procedure Write(const Buffer; Count: LongInt); override;
    procedure WriteBinary(const Buffer; Count: LongInt); override;
    procedure WriteBoolean(Value: Boolean); override;
    procedure WriteFloat(const Value: Extended); override;
    procedure WriteSingle(const Value: Single); override;
    procedure WriteDate(const Value: TDateTime); override;
    procedure WriteCurrency(const Value: Currency); override;
    procedure WriteIdent(const Ident: string); override;
    procedure WriteInteger(Value: Int64); override;
    procedure WriteUInt64(Value: QWord); override;
    procedure WriteVariant(const Value: Variant); override;
    procedure WriteMethodName(const Name: string); override;
    procedure WriteSet(Value: LongInt; SetType: Pointer); override;
    procedure WriteString(const Value: string); override;
    procedure WriteWideString(const Value: WideString); override;
    procedure WriteUnicodeString(const Value: UnicodeString); override;
  end;

  TTextObjectWriter = class(TAbstractObjectWriter);
