{ Builds, measures and frees binary search trees.
  Input: 5000 400 1 }
program Tree;
type
  Link = ^Node;
  Node = record key: longint; left, right: Link end;
var
  root: Link;
  n, rounds, i, round: longint;
  seed, total: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

procedure Add(var tree: Link; key: longint);
begin
  if tree = nil then
  begin
    new(tree);
    tree^.key := key;
    tree^.left := nil;
    tree^.right := nil
  end
  else if key < tree^.key then Add(tree^.left, key)
  else Add(tree^.right, key)
end;

function Height(tree: Link): longint;
var left, right: longint;
begin
  if tree = nil then Height := 0
  else
  begin
    left := Height(tree^.left);
    right := Height(tree^.right);
    if left > right then Height := left + 1 else Height := right + 1
  end
end;

procedure Free(tree: Link);
begin
  if tree <> nil then
  begin
    Free(tree^.left);
    Free(tree^.right);
    dispose(tree)
  end
end;

begin
  readln(n, rounds, seed);
  for round := 1 to rounds do
  begin
    root := nil;
    for i := 1 to n do Add(root, Next);
    total := total + Height(root);
    Free(root)
  end;
  writeln(total)
end.
