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
