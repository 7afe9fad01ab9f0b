{ test: no leaks }
{ Turbo Pascal's `object` types. }
type
  PAnimal = ^TAnimal;
  TAnimal = object
    legs: integer;
    constructor init(count: integer);
    destructor done; virtual;
    function sound: string; virtual;
    procedure speak;
  end;
  PBird = ^TBird;
  TBird = object(TAnimal)
    song: ansistring;
    constructor init(const tune: string);
    destructor done; virtual;
    function sound: string; virtual;
  end;
  TCounter = object n: longint; procedure step; end;

constructor TAnimal.init(count: integer); begin legs := count end;
destructor TAnimal.done; begin writeln('animal done') end;
function TAnimal.sound: string; begin sound := '...' end;
procedure TAnimal.speak; begin writeln(legs, ' ', sound) end;
constructor TBird.init(const tune: string); begin TAnimal.init(2); song := tune + tune end;
destructor TBird.done; begin write('bird done, '); inherited done end;
function TBird.sound: string; begin sound := song + inherited sound end;
procedure TCounter.step; begin inc(n) end;
procedure poke(var a: TAnimal); begin a.speak end;

var p: PAnimal; b: TBird; c: TCounter;
begin
  new(p, init(4)); p^.speak; dispose(p, done);
  p := new(PBird, init('la')); p^.speak; writeln(typeof(p^) = typeof(TBird)); dispose(p, done);
  b.init('ti'); poke(b); b.done; c.n := 1; with c do step; writeln(c.n, sizeof(c), sizeof(b))
end.
