{ The parts of a real, and the names for how reals are rounded and trapped. }

type
  TFPURoundingMode = (rmNearest, rmDown, rmUp, rmTruncate);
  TFPUPrecisionMode = (pmSingle, pmReserved, pmDouble, pmExtended);
  TFPUException = (exInvalidOp, exDenormalized, exZeroDivide, exOverflow, exUnderflow, exPrecision);
  TFPUExceptionMask = set of TFPUException;
  TFloatSpecial = (fsZero, fsNZero, fsDenormal, fsNDenormal, fsPositive, fsNegative, fsInf, fsNInf, fsNaN, fsInvalidOp);

  TSingleRec = packed record
  private
    function GetSign: Boolean;
    procedure SetSign(IsNegative: Boolean);
    function GetExp: QWord;
    procedure SetExp(Biased: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Bits: QWord);
  public
    function Mantissa(WithHiddenBit: Boolean = False): QWord;
    function Fraction: ValReal;
    function Exponent: LongInt;
    function SpecialType: TFloatSpecial;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
    case Byte of
      0: (Bytes: array[0..3] of Byte);
      1: (Words: array[0..1] of Word);
      2: (Data: DWord);
      3: (Value: Single);
  end;

  TDoubleRec = packed record
  private
    function GetSign: Boolean;
    procedure SetSign(IsNegative: Boolean);
    function GetExp: QWord;
    procedure SetExp(Biased: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Bits: QWord);
  public
    function Mantissa(WithHiddenBit: Boolean = False): QWord;
    function Fraction: ValReal;
    function Exponent: LongInt;
    function SpecialType: TFloatSpecial;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
    case Byte of
      0: (Bytes: array[0..7] of Byte);
      1: (Words: array[0..3] of Word);
      2: (Data: QWord);
      3: (Value: Double);
  end;

  TExtended80Rec = packed record
  private
    function GetSign: Boolean;
    procedure SetSign(IsNegative: Boolean);
    function GetExp: QWord;
    procedure SetExp(Biased: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Bits: QWord);
  public
    function Mantissa(WithHiddenBit: Boolean = False): QWord;
    function Fraction: ValReal;
    function Exponent: LongInt;
    function SpecialType: TFloatSpecial;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AnExponent: LongInt);
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
    case Byte of
      0: (Bytes: array[0..9] of Byte);
      1: (Words: array[0..4] of Word);
      2: (_Frac: QWord; _Exp: Word);
      3: (Value: Extended);
  end;

var
  Default8087CW: Word = $1372;
  DefaultMXCSR: DWord = $1900;

function GetSSECSR: DWord; external name 'rt_real_control'; outputs;
procedure SetSSECSR(Control: DWord); external name 'rt_set_real_control'; controls;
{ Both go back to those two. }
procedure SysInitFPU;
procedure SysResetFPU;
function FPower10(X: Extended; Power: LongInt): Extended;
