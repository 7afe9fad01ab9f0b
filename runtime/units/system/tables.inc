{ A class's table as programs look into it, under fpc's names. }

type
  PVmt = ^TVmt;
  TVmt = record
  private
    function GetParent: PVmt;
    function GetMethodTable: Pointer;
    function GetTypeInfo: Pointer;
  public
    vInstanceSize: SizeInt;
  private
    FParent: Pointer;
  public
    vClassName: ^ShortString;
    property vParent: PVmt read GetParent;
    { The class's own published methods: a DWord counts them, and each has a PShortString and an address. }
    property vMethodTable: Pointer read GetMethodTable;
    property vTypeInfo: Pointer read GetTypeInfo;
  end;

const
  vmtInstanceSize = 0;
  vmtClassName = 16;
