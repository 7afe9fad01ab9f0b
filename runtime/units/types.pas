{ Types that several units share: dynamic arrays of the basic types, points and rectangles. }
unit Types;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

type
  TByteDynArray = array of Byte;
  TWordDynArray = array of Word;
  TIntegerDynArray = array of LongInt;
  TCardinalDynArray = array of Cardinal;
  TInt64DynArray = array of Int64;
  TQWordDynArray = array of QWord;
  TSingleDynArray = array of Single;
  TDoubleDynArray = array of Double;
  TExtendedDynArray = array of Extended;
  TBooleanDynArray = array of Boolean;
  TStringDynArray = array of AnsiString;
  TPointerDynArray = array of Pointer;
  TObjectDynArray = array of TObject;

  TShortIntDynArray = array of ShortInt;
  TSmallIntDynArray = array of SmallInt;
  TLongWordDynArray = array of LongWord;
  TCompDynArray = array of Comp;
  TCurrencyArray = array of Currency;
  TWideStringDynArray = array of WideString;

  LargeInt = Int64;
  LargeUInt = QWord;
  PLargeInt = ^LargeInt;
  PLargeUInt = ^LargeUInt;

  TDuplicates = (dupIgnore, dupAccept, dupError);
  TDirection = (FromBeginning, FromEnd);
  TValueRelationship = -1..1;
  TListCallback = procedure(Item, Argument: Pointer) of object;
  TListStaticCallback = procedure(Item, Argument: Pointer);

{$I types/geometry.inc}
{$I types/storage.inc}

implementation

{$I types/geometry_impl.inc}
{$I types/storage_impl.inc}

end.
