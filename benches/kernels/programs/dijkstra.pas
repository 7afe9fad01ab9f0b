{ Shortest paths from one node, with adjacency lists and a binary heap of records.
  Input: 20000 100000 25 1 }
program Dijkstra;
const Far = 1000000000;
type Entry = record cost, node: longint end;
var
  first, cost: array[1..20000] of longint;
  edges: array[1..100000] of record target, weight, link: longint end;
  heap: array[1..100001] of Entry;
  n, m, rounds, size, i, from: longint;
  seed, total: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

procedure Swap(var a, b: Entry);
var t: Entry;
begin
  t := a; a := b; b := t
end;

procedure Push(cost, node: longint);
var i: longint;
begin
  inc(size);
  heap[size].cost := cost;
  heap[size].node := node;
  i := size;
  while (i > 1) and (heap[i div 2].cost > heap[i].cost) do
  begin
    Swap(heap[i], heap[i div 2]);
    i := i div 2
  end
end;

function Pop: Entry;
var i, child: longint;
begin
  Pop := heap[1];
  heap[1] := heap[size];
  dec(size);
  i := 1;
  while 2 * i <= size do
  begin
    child := 2 * i;
    if (child < size) and (heap[child + 1].cost < heap[child].cost) then inc(child);
    if heap[i].cost <= heap[child].cost then break;
    Swap(heap[i], heap[child]);
    i := child
  end
end;

procedure Search(source: longint);
var top: Entry; e, i: longint;
begin
  for i := 1 to n do cost[i] := Far;
  cost[source] := 0;
  Push(0, source);
  while size > 0 do
  begin
    top := Pop;
    if top.cost > cost[top.node] then continue;
    total := total + top.cost;
    e := first[top.node];
    while e <> 0 do
      with edges[e] do
      begin
        if top.cost + weight < cost[target] then
        begin
          cost[target] := top.cost + weight;
          Push(cost[target], target)
        end;
        e := link
      end
  end
end;

begin
  readln(n, m, rounds, seed);
  for i := 1 to m do
  begin
    from := Next mod n + 1;
    edges[i].target := Next mod n + 1;
    edges[i].weight := Next mod 1000 + 1;
    edges[i].link := first[from];
    first[from] := i
  end;
  for i := 1 to rounds do Search(i);
  writeln(total)
end.
