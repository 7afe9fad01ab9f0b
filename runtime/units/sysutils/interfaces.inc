{ Asking for interfaces, and GUIDs. }

const
  GUID_NULL: TGuid = '{00000000-0000-0000-0000-000000000000}';

function Supports(const Instance: IInterface; const IID: TGuid; out Intf): Boolean; overload;
function Supports(const Instance: TObject; const IID: TGuid; out Intf): Boolean; overload;
function Supports(const Instance: TObject; const IID: ShortString; out Intf): Boolean; overload;
function Supports(const Instance: IInterface; const AClass: TClass; out Obj): Boolean; overload;
function Supports(const Instance: IInterface; const IID: TGuid): Boolean; overload;
function Supports(const Instance: TObject; const IID: TGuid): Boolean; overload;
function Supports(const Instance: TObject; const IID: ShortString): Boolean; overload;
function Supports(const Instance: IInterface; const AClass: TClass): Boolean; overload;
function Supports(const AClass: TClass; const IID: TGuid): Boolean; overload;
function Supports(const AClass: TClass; const IID: ShortString): Boolean; overload;
function IsEqualGUID(const A, B: TGuid): Boolean;
function GUIDToString(const Guid: TGuid): string;
function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;
function StringToGUID(const S: string): TGuid;
function CreateGUID(out Guid: TGuid): Integer;
{ The index of the first that equals it, or -1. }
function GuidCase(const Guid: TGuid; const List: array of TGuid): LongInt;

const
  CPUEndian = TEndian.Little;

type
  TGuidHelper = record helper for TGuid
    class function Create(const Bytes: array of Byte; Start: Cardinal; Endian: TEndian = CPUEndian): TGuid; static;
    class function Create(const Bytes: TBytes; Endian: TEndian = CPUEndian): TGuid; static;
    class function Create(const Data; Endian: TEndian = CPUEndian): TGuid; static;
    class function Create(const Data; IsBigEndian: Boolean): TGuid; static;
    class function Create(const S: string): TGuid; static;
    class function Create(A: Cardinal; B, C: Word; D, E, F, G, H, I, J, K: Byte): TGuid; static;
    class function Create(A: Cardinal; B, C: Word; const Rest: TBytes): TGuid; static;
    class function NewGuid: TGuid; static;
    function ToByteArray(Endian: TEndian = CPUEndian): TBytes;
    function ToString(SkipsBraces: Boolean = False): string;
  end;
