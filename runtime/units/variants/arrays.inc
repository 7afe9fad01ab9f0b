{ Arrays in variants. Dimensions count from 1. Assigning such a variant copies all its elements. }

{ Bounds has a first and a last index for each dimension. }
function VarArrayCreate(const Bounds: array of SizeInt; Kind: TVarType): Variant;
function VarArrayCreate(const Bounds: PVarArrayBoundArray; Dimensions: SizeInt; Kind: TVarType): Variant;
function VarArrayOf(const Values: array of Variant): Variant;
function VarArrayAsPSafeArray(const A: Variant): PVarArray;
function VarArrayDimCount(const A: Variant): LongInt;
function VarArrayLowBound(const A: Variant; Dimension: LongInt): LongInt;
function VarArrayHighBound(const A: Variant; Dimension: LongInt): LongInt;
function VarArrayGet(const A: Variant; const Indices: array of LongInt): Variant;
procedure VarArrayPut(var A: Variant; const Value: Variant; const Indices: array of LongInt);
{ Changes the last dimension. The elements stay where they are in memory. }
procedure VarArrayRedim(var A: Variant; HighBound: SizeInt);
{ Gives the elements, which cannot move until the array is unlocked. }
function VarArrayLock(const A: Variant): Pointer;
procedure VarArrayUnlock(const A: Variant);
{ A variant that shares the elements. }
function VarArrayRef(const A: Variant): Variant;
function VarIsArray(const A: Variant; FollowsReferences: Boolean = True): Boolean;
function VarTypeIsValidArrayType(const Kind: TVarType): Boolean;
function VarTypeIsValidElementType(const Kind: TVarType): Boolean;
procedure DynArrayToVariant(var V: Variant; const DynArray: Pointer; Info: Pointer);
procedure DynArrayFromVariant(var DynArray: Pointer; const V: Variant; Info: Pointer);
