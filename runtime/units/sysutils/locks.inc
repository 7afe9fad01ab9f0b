{ Locks that many may hold to read, or one to write. }

type
  IReadWriteSync = interface
    ['{7B108C52-1D8F-4CDB-9CDF-57E071193D3F}']
    procedure BeginRead;
    procedure EndRead;
    function BeginWrite: Boolean;
    procedure EndWrite;
  end;

  { Even readers take turns. }
  TSimpleRWSync = class(TInterfacedObject, IReadWriteSync)
  private
    FLock: TRTLCriticalSection;
  public
    constructor Create; virtual;
    procedure BeginRead;
    procedure EndRead;
    function BeginWrite: Boolean;
    procedure EndWrite;
  end;

  { A thread may begin again, and a reader may become a writer. }
  TMultiReadExclusiveWriteSynchronizer = class(TInterfacedObject, IReadWriteSync)
  private
    { A writer holds the gate, which new readers must pass. The other lock is over the list. }
    FGate, FLock: TRTLCriticalSection;
    FReaders: array of TThreadID;
    FReaderLeft: TRTLEvent;
    FWrites: QWord;
    function TakeOut(Most: SizeInt): SizeInt;
    procedure PutIn(Count: SizeInt);
  public
    constructor Create; virtual;
    procedure BeginRead;
    procedure EndRead;
    { False if another has written since this thread began to read. }
    function BeginWrite: Boolean;
    procedure EndWrite;
  end;
  TMREWSync = TMultiReadExclusiveWriteSynchronizer;
  TMREWException = class(Exception);
