

PROGRAM Messy(input,output);
{$mode objfpc}{$macro on}{$define twice:=2*}
USES SysUtils,Math;
LABEL 99;
CONST Max=10; {é}
  Tab=^I;// a control character
  Table:ARRAY[1..2,1..2] OF integer=(
  (1,2),
        (3,-4)
  );
TYPE PNode=^TNode;TNode=RECORD next:PNode;CASE kind:boolean OF true:(a,b:integer;c:char);false:() END;
  TShape=CLASS(TObject) PRIVATE FName:STRING[9]; CLASS VAR Made:integer;
  PUBLIC CONSTRUCTOR Create;VIRTUAL;
  CLASS FUNCTION Count:integer; PROPERTY Name:shortstring READ FName; END;
  EOdd=CLASS(Exception) END;
  GENERIC TBox<T>=RECORD item:T END;
VAR i,&begin:integer;p:PNode;box:SPECIALIZE TBox<real>;
   // j: integer;
{ About the constructor,
    in two lines. }
CONSTRUCTOR TShape.Create;BEGIN INHERITED END;
CLASS FUNCTION TShape.Count:integer;
  FUNCTION Inner(VAR x:integer):integer;BEGIN Result:=-x END;
BEGIN Result:=Inner(Made) END;
BEGIN


  new(p);p^.next:=NIL;&begin:=twice 3;box.item:=( 1. );
  IF i>0 THEN BEGIN writeln(i:3,box.item:0:2) END ELSE IF NOT(i IN[1..3]) THEN GOTO 99 ELSE
  // none
  i+=1;



  CASE i OF 1,2:writeln('a');3:BEGIN END;4:;5:IF i=5 THEN dec(i) ELSE dec(i,2);ELSE writeln END;
  {$ifdef never}
     THIS   is(off
  {$else}
     REPEAT inc(i) UNTIL i>Max;
  {$endif}
  TRY FOR i:=1 TO Max DO WITH p^ DO a:=i EXCEPT ON e:EOdd DO RAISE; END;
  WHILE (i>100000000) AND (Table[1,1]+Table[1,2]+Table[2,1]>Table[2,2]) OR (Table[1,1]*Table[1,2]*Table[2,1]>Table[2,2]) DO dec(i);
  99:writeln(Tab);
      { last }

END.
Notes,   kept AS they are.
