{ Objects that can take over the contents of another, and objects that watch them change. }

  TFPObservedOperation = (ooChange, ooFree, ooAddItem, ooDeleteItem, ooCustom);
  EObserver = class(Exception);

  {$interfaces corba}
  IFPObserved = interface [SGUIDObserved]
    procedure FPOAttachObserver(AObserver: TObject);
    procedure FPODetachObserver(AObserver: TObject);
    procedure FPONotifyObservers(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
  end;
  IFPObserver = interface [SGUIDObserver]
    procedure FPOObservedChanged(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
  end;
  {$interfaces com}

  {$M+}
  TPersistent = class(TObject, IFPObserved)
  private
    FObservers: array of IFPObserver;
  protected
    procedure AssignTo(Dest: TPersistent); virtual;
    { Names what a stream keeps beside the published properties. }
    procedure DefineProperties(Filer: TFiler); virtual;
    function GetOwner: TPersistent; virtual;
  public
    destructor Destroy; override;
    procedure Assign(Source: TPersistent); virtual;
    function GetNamePath: string; virtual;
    procedure FPOAttachObserver(AObserver: TObject);
    procedure FPODetachObserver(AObserver: TObject);
    procedure FPONotifyObservers(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
  end;
  {$M-}
  TPersistentClass = class of TPersistent;

  { Its references count for its owner, if that has an interface, and else not at all. }
  TInterfacedPersistent = class(TPersistent, IInterface)
  private
    FOwnerInterface: IInterface;
  protected
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
  public
    function QueryInterface(constref IID: TGuid; out Obj): HResult; virtual; cdecl;
    procedure AfterConstruction; override;
  end;

  { Keeps an object's contents in a storage that it owns, and puts them back at its own end. }
  TRecall = class
  private
    FStorage, FReference: TPersistent;
  public
    constructor Create(AStorage, AReference: TPersistent);
    destructor Destroy; override;
    procedure Store;
    procedure Forget;
    property Reference: TPersistent read FReference;
  end;
