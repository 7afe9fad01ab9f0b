{ C's own allocator. The heap of Pascal stays as it is: in fpc too, neither may free the other's blocks. }
unit CMem;

{$mode objfpc}{$H+}{$I-}

interface

const
  LibName = 'c';

function Malloc(Size: PtrUInt): Pointer; cdecl; external LibName name 'malloc';
function CAlloc(Size, Count: PtrUInt): Pointer; cdecl; external LibName name 'calloc';
function ReAlloc(P: Pointer; Size: PtrUInt): Pointer; cdecl; external LibName name 'realloc';
procedure Free(P: Pointer); cdecl; external LibName name 'free';

implementation

end.
