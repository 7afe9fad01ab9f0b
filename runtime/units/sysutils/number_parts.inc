{ Numbers in buffers and in parts, and further names for their conversions. }

type
  TFloatValue = (fvExtended, fvCurrency, fvSingle, fvReal, fvDouble, fvComp);
  { The value is 0.Digits times ten to the Exponent. }
  TFloatRec = record
    Exponent: LongInt;
    Negative: Boolean;
    Digits: array[0..18] of Char;
  end;

  TIntegerSet = set of 0..31;
  WordRec = packed record
    Lo, Hi: Byte;
  end;
  LongRec = packed record
    case Byte of
      0: (Lo, Hi: Word);
      1: (Bytes: array[0..3] of Byte);
  end;
  Int64Rec = packed record
    case Byte of
      0: (Lo, Hi: Cardinal);
      1: (Words: array[0..3] of Word);
      2: (Bytes: array[0..7] of Byte);
  end;
  Int128Rec = packed record
    case Byte of
      0: (Lo, Hi: QWord);
      1: (DWords: array[0..3] of DWord);
      2: (Words: array[0..7] of Word);
      3: (Bytes: array[0..15] of Byte);
  end;
  OWordRec = Int128Rec;

const
  MinCurrency: Currency = -922337203685477.5807;
  MaxCurrency: Currency = 922337203685477.5807;

var
  { The words for the two truths, if not True and False. The first of each is written. }
  TrueBoolStrs, FalseBoolStrs: array of string;

function TryStrToDWord(const S: string; out Value: DWord): Boolean;
function StrToDWordDef(const S: string; Default: DWord): DWord;
function StrToUInt(const S: string): Cardinal;
function StrToUIntDef(const S: string; Default: Cardinal): Cardinal;
function TryStrToUInt(const S: string; out Value: Cardinal): Boolean;
function StrToUInt64(const S: string): QWord;
function StrToUInt64Def(const S: string; Default: QWord): QWord;
function TryStrToUInt64(const S: string; out Value: QWord): Boolean;
function BCDToInt(Value: LongInt): LongInt;
function TryStrToBool(const S: string; out Value: Boolean; const Settings: TFormatSettings): Boolean;
function StrToBool(const S: string; const Settings: TFormatSettings): Boolean;
function StrToBoolDef(const S: string; Default: Boolean; const Settings: TFormatSettings): Boolean;
function CurrToStr(Value: Currency; const Settings: TFormatSettings): string;
function TryStrToCurr(const S: string; out Value: Currency; const Settings: TFormatSettings): Boolean;
function StrToCurr(const S: string; const Settings: TFormatSettings): Currency;
function StrToCurrDef(const S: string; Default: Currency; const Settings: TFormatSettings): Currency;
function TryStrToFloat(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean;
function TryFloatToCurr(const Value: Extended; var Amount: Currency): Boolean;
function FloatToCurr(const Value: Extended): Currency;
function FloatToDateTime(const Value: Extended): TDateTime;
function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue; const Settings: TFormatSettings): Boolean;
function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue): Boolean;
function TextToFloat(Buffer: PChar; out Value: Extended; const Settings: TFormatSettings): Boolean;
function TextToFloat(Buffer: PChar; out Value: Extended): Boolean;
function FloatToText(Buffer: PChar; Value: Extended; Style: TFloatFormat; Precision, Count: LongInt; const Settings: TFormatSettings): LongInt;
function FloatToText(Buffer: PChar; Value: Extended; Style: TFloatFormat; Precision, Count: LongInt): LongInt;
function FloatToTextFmt(Buffer: PChar; Value: Extended; Picture: PChar; const Settings: TFormatSettings): LongInt;
function FloatToTextFmt(Buffer: PChar; Value: Extended; Picture: PChar): LongInt;
{ Rounds to at most Precision digits, and Decimals places. }
procedure FloatToDecimal(out Parts: TFloatRec; const Value; Kind: TFloatValue; Precision, Decimals: LongInt);
procedure FloatToDecimal(out Parts: TFloatRec; Value: Extended; Precision, Decimals: LongInt);

function IntToHex(Value: ShortInt): string;
function IntToHex(Value: Byte): string;
function IntToHex(Value: SmallInt): string;
function IntToHex(Value: Word): string;
function IntToHex(Value: LongWord): string;
