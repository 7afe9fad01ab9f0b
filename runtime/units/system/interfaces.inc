{ The root of the interfaces that count references, and classes that do the counting. }

const
  S_OK = 0; S_FALSE = 1;
  E_NOTIMPL = HResult($80004001); E_NOINTERFACE = HResult($80004002); E_UNEXPECTED = HResult($8000FFFF);
  { Asking for this gives the instance itself. }
  IObjectInstance: TGuid = '{D91C9AF4-3C93-420F-A303-BF5BA82BFD23}';

type
  IUnknown = interface ['{00000000-0000-0000-C000-000000000046}']
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; cdecl;
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
  end;
  IInterface = IUnknown;
  PUnknown = ^IUnknown; PInterface = PUnknown;
  IInvokable = interface end;

  IDispatch = interface ['{00020400-0000-0000-C000-000000000046}']
    function GetTypeInfoCount(out Count: LongInt): HResult; stdcall;
    function GetTypeInfo(Index, LocaleID: LongInt; out Info): HResult; stdcall;
    function GetIDsOfNames(const IID: TGuid; Names: Pointer; NameCount, LocaleID: LongInt; DispIDs: Pointer): HResult; stdcall;
    function Invoke(Member: LongInt; const IID: TGuid; LocaleID: LongInt; Flags: Word; var Params;
      VarResult, ExcepInfo, ArgErr: Pointer): HResult; stdcall;
  end;

  IEnumerator = interface
    function GetCurrent: TObject;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: TObject read GetCurrent;
  end;
  IEnumerable = interface function GetEnumerator: IEnumerator; end;

  generic IEnumerator<T> = interface
    function GetCurrent: T;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: T read GetCurrent;
  end;
  generic IEnumerable<T> = interface function GetEnumerator: specialize IEnumerator<T>; end;

  { Is destroyed when its last reference ends. }
  TInterfacedObject = class(TObject, IUnknown)
  protected
    FRefCount, FDestroyCount: LongInt;
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; cdecl;
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
  public
    class function NewInstance: TObject; override;
    procedure AfterConstruction; override;
    procedure BeforeDestruction; override;
    property RefCount: LongInt read FRefCount;
  end;
  TInterfacedClass = class of TInterfacedObject;

  { Leaves the counting and all queries to the object that it is a part of. }
  TAggregatedObject = class
  private
    FController: Pointer;
    function GetController: IUnknown;
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; cdecl;
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
  public
    constructor Create(const AController: IUnknown);
    property Controller: IUnknown read GetController;
  end;

  { The same, but it answers queries itself. }
  TContainedObject = class(TAggregatedObject, IUnknown)
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; virtual; cdecl;
  end;
