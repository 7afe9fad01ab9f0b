{$mode objfpc}
type
  IShape = dispinterface
    function Area: real;
  end;
  TBox<T> = class
    Item: T;
  end;
var box: TBox<integer>;
begin
  asm
    movl $1, %eax ; @@again: "
  end;
end.
