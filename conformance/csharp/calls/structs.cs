// using System.Collections.Generic
// using System.Linq
// Where a struct is copied, and where it is changed in place.
interface ICount { int Up(); int Now { get; } }
struct P : ICount { public int X; public P(int x) { X = x; } public int Up() { return ++X; } public int Now { get { return X; } } public int Next { get { return ++X; } } public void Reset() { this = new P(7); } public IEnumerable<int> Twice() { yield return ++X; yield return ++X; } public override string ToString() { return "P" + X; } }
struct Outer { public P In; public int[] Shared; }
struct Ranked : IComparable<Ranked> { public int N, Seen; public int CompareTo(Ranked other) { other.Seen++; return N - other.N; } }
class Holder { public P Field; public readonly P Fixed; public readonly Outer Deep; public P Auto { get; set; } public P Got { get { return Field; } } public static readonly P Common = new P(1); public P this[int i] { get { return Field; } } public Holder() { Fixed.Up(); } }
class Touching : IComparer<P> { public int Compare(P a, P b) { int d = a.X - b.X; a.X = 50; b.X = 60; return d; } }
static P[] Ps() { return new[] { new P(1), new P(2) }; }
static string Show(IEnumerable<P> items) { return string.Join(",", items); }
static int Bump(P p) { return p.Up(); }
static int Optional(P p = default(P)) { return p.Up(); }
static void Swap(ref int a, ref int b) { int t = a; a = b; b = t; }
static void ByRef(ref P p) { p.Up(); }
static T Same<T>(T value) { return value; }
static IEnumerable<int> From(P p) { yield return p.Up(); }
static int Many(params P[] all) { return all[0].Up(); }
//= { var d = new Dictionary<string, P>(); d["a"] = new P(); P p; d.TryGetValue("a", out p); p.X = 3; return "" + d["a"]; } ==> "P0"
//= { var d = new Dictionary<string, P> { { "a", new P() } }; d["a"].Up(); d.Values.First().Up(); foreach (var e in d) e.Value.Up(); return "" + d["a"]; } ==> "P0"
//= { var d = new Dictionary<P, int> { { new P(1), 5 } }; d.Keys.First().Up(); return d[new P(1)] + " " + d.ContainsKey(new P(2)); } ==> "5 False"
//= { var l = new List<P>(Ps()); l[0].Up(); l.Find(p => true).Up(); l.First().Up(); l.ElementAt(1).Up(); return Show(l); } ==> "P1,P2"
//= { var a = Ps(); var l = new List<P>(a); a[0].X = 9; return Show(l); } ==> "P1,P2"
//= { var a = Ps(); var l = new List<P>(); l.AddRange(a); l.InsertRange(0, a); a[0].X = 9; return Show(l); } ==> "P1,P2,P1,P2"
//= { var l = Ps().ToList(); var a = l.ToArray(); a[0].X = 9; var b = new P[2]; l.CopyTo(b); b[1].X = 8; return Show(l); } ==> "P1,P2"
//= { var a = Ps(); var b = (P[])a.Clone(); b[0].X = 9; return Show(a) + Show(b); } ==> "P1,P2P9,P2"
//= { var a = new P[1, 2]; var b = (P[,])a.Clone(); b[0, 1].X = 9; a[0, 0].Up(); return "" + a[0, 1] + a[0, 0] + b[0, 1]; } ==> "P0P1P9"
//= { var a = Ps(); var b = new P[2]; Array.Copy(a, b, 2); b[0].X = 9; a.CopyTo(b, 0); b[1].X = 8; return Show(a); } ==> "P1,P2"
//= { var a = Ps(); Array.Copy(a, 0, a, 1, 1); a[0].X = 9; return Show(a); } ==> "P9,P1"
//= { var a = Ps(); var b = a; Array.Resize(ref b, 4); b[0].X = 9; b[2].X = 8; return Show(a) + Show(b); } ==> "P1,P2P9,P2,P8,P0"
//= { var a = Ps(); Array.Clear(a, 0, 2); a[0].X = 9; return Show(a); } ==> "P9,P0"
//= { var a = Ps(); Array.FindAll(a, p => true)[0].X = 9; Array.Find(a, p => true).Up(); Array.ConvertAll(a, p => p)[1].X = 8; Array.ForEach(a, p => p.Up()); return Show(a); } ==> "P1,P2"
//= { var a = Ps(); ((ICount)a.GetValue(0)).Up(); object o = new P(5); a.SetValue(o, 1); a[1].X = 9; return Show(a) + o; } ==> "P1,P9P5"
//= { var a = Enumerable.Repeat(new P(), 3).ToArray(); a[0].X = 9; return Show(a); } ==> "P9,P0,P0"
//= { var a = Ps(); var b = a.Where(p => p.Up() > 0).ToArray(); b[0].X = 9; return Show(a) + Show(b); } ==> "P1,P2P9,P2"
//= { var a = Ps(); var l = a.OrderBy(p => -p.Up()).ToList(); var d = a.ToDictionary(p => p.X); var g = a.GroupBy(p => 0).First(); a[0].X = 9; return Show(l) + d[1] + Show(g); } ==> "P2,P1P1P1,P2"
//= { var l = Ps().ToList(); l.ForEach(p => p.Up()); l.ForEach(delegate(P p) { p.X = 7; }); l.Select(Bump).ToList(); l.Sort(new Touching()); return Show(l); } ==> "P1,P2"
//= { var l = new List<Ranked> { new Ranked { N = 2 }, new Ranked { N = 1 } }; l.Sort(); return "" + l[0].Seen + l[1].Seen + l[0].N; } ==> "001"
//= { var a = Ps(); var s = new Stack<P>(a); var q = new Queue<P>(a); var h = new HashSet<P>(a); a[0].X = 9; s.Peek().Up(); q.Peek().Up(); q.ToArray()[0].X = 8; return Show(s) + Show(q) + Show(h); } ==> "P2,P1P1,P2P1,P2"
//= { var a = Ps(); foreach (var p in a) { P q = p; q.X = 9; } foreach (ICount c in a) c.Up(); foreach (object o in (IEnumerable)a) ((ICount)o).Up(); return Show(a); } ==> "P1,P2"
//= { var a = Ps(); string seen = ""; foreach (var p in a) { a[0].X = 9; a[1].X = 8; seen += p; } return seen; } ==> "P1P8"
//= { var a = Ps(); string seen = ""; foreach (var p in a) { p.Up(); seen += p; } return seen + Show(a); } ==> "P2P3P1,P2"
//= { var a = Ps(); var l = new ArrayList(a); ((ICount)l[0]).Up(); ((P)l[1]).Up(); return Show(a) + l[0] + l[1]; } ==> "P1,P2P2P2"
//= { var l = Ps().ToList(); ((ICount)((IList)l)[0]).Up(); l.Cast<ICount>().First().Up(); return Show(l); } ==> "P1,P2"
//= { var l = new ArrayList { new P() }; var a = (P[])l.ToArray(typeof(P)); a[0].X = 9; l.Cast<P>().First().Up(); return "" + l[0]; } ==> "P0"
//= { P p = new P(); object o = p; p.X = 1; ((P)o).Up(); P q = (P)o; q.X = 5; ((ICount)o).Up(); object same = o; ((ICount)same).Up(); return "" + p + o + q; } ==> "P1P2P5"
//= { object o = new P(); P? n = o as P?; n.Value.Up(); n.GetValueOrDefault().Up(); P? m = n; return "" + o + n + m; } ==> "P0P0P0"
//= { P? n = new P(); n?.Up(); return "" + n; } ==> "P0"
//= { var h = new Holder(); h.Field.Up(); h.Fixed.Up(); h.Auto.Up(); h.Got.Up(); h[0].Up(); Holder.Common.Up(); h.Deep.In.Up(); return "" + h.Fixed.Next + h.Field + h.Fixed + h.Auto + Holder.Common + h.Deep.In; } ==> "2P1P1P0P1P0"
//= { var a = new Outer { Shared = new int[1] }; var b = a; b.In.X = 1; b.Shared[0] = 2; a.In.Up(); a.In.Up(); return "" + a.In + b.In + a.Shared[0]; } ==> "P2P12"
//= { var a = Ps(); Swap(ref a[0].X, ref a[1].X); ByRef(ref a[0]); Bump(a[1]); Many(a[1]); Same(a[1]).Up(); return Show(a); } ==> "P3,P1"
//= Optional() + " " + Optional() ==> "1 1"
//= { P p = new P(); P q = p; p.Reset(); return "" + p + q; } ==> "P7P0"
//= { P p = new P(); Func<int> up = p.Up; up(); Func<int> captured = () => p.Up(); captured(); return up() + " " + p; } ==> "2 P1"
//= { P p = new P(); var e = From(p); return e.First() + " " + p.Twice().Last() + p; } ==> "1 2P0"
//= { P p = new P(), q; (q = p).Up(); (true ? p : q).Up(); return "" + p + q; } ==> "P0P0"
//= { P p = new P(); var t = Tuple.Create(p, 1); var k = new KeyValuePair<int, P>(1, p); p.X = 4; t.Item1.Up(); k.Value.Up(); return "" + t + k; } ==> "(P0, 1)[1, P0]"
//= { IList<P> l = Ps(); l[0].Up(); var e = l.GetEnumerator(); e.MoveNext(); e.Current.Up(); return Show(l); } ==> "P1,P2"
//= { var a = Ps(); P seed = new P(); a.Aggregate(seed, (sum, p) => { sum.X += p.X; return sum; }); return "" + seed + a.DefaultIfEmpty(seed).First(); } ==> "P0P1"
//= new P(1).Equals(new P(1)) + " " + new P(1).Equals(null) + Ps().Concat(Ps()).Distinct().Count() + Array.IndexOf(Ps(), new P(2)) ==> "True False21"
