// using System.Collections.Generic
// using System.Linq
// The language itself: operators, statements, and types that a block declares.
public string Integers(int a, int b) { return a / b + " " + a % b + " " + (a >> 1) + " " + (a << 30) + " " + (a & b) + " " + ~a + " " + a * 1000000007; }
public string Chars() { char c = 'a'; c++; c += (char)2; return 'a' + 1 + " " + c + (char)(c - 32) + (c > 99) + ('a' + "b") + (c - 'a'); }
public string Mixed() { byte b = 250; b += 10; uint u = 1; long l = int.MaxValue; return b + " " + (u - 2) + " " + (l + 1) + " " + 1 / 2 * 2.0 + " " + 1.0f / 3 + " " + (int)-2.7 + " " + -2147483648 + " " + 0xFFFFFFFF + " " + 7L / -2; }
public string Decimals() { decimal d = 1.10m; d += 2; d *= 1.0m; d++; return d + " " + 1m / 3 + " " + -d + " " + (d > 4) + " " + (int)d + " " + (double)d + " " + 10m % 3.3m + " " + .5m; }
public string Overflow(int n) { try { return checked(n * n).ToString(); } catch (OverflowException) { return "over " + unchecked(n * n); } }
public string Parenthesized(int a, int b) { return ((a) + b) + " " + ((a) - b) + " " + (a) * (b) + " " + (double)-a / b + " " + Math.Max(a * b, a < b ? 1 : 2); }
public string Nullables(string text) {
  int? n = text == "" ? (int?)null : int.Parse(text);
  DateTime? day = null;
  return (n + 1) + "|" + (n ?? -1) + "|" + n.HasValue + (n > 0) + (n == null) + n.GetValueOrDefault() + day.ToString() + (day < DateTime.Now) + (text ?? "none");
}
public int Unwrap() { int? n = null; return (int)n; }
public string Loops(int n) {
  string s = "";
  for (int i = 0, j = n; i < j; i++, j--) { if (i == 1) continue; if (i > 3) break; s += i + "" + j; }
  do { s += "d"; } while (--n > 8);
  while (true) { switch (n--) { case 3: break; case 2: continue; case 1: goto done; default: s += "."; break; } s += n; }
  done: return s;
}
public string Finally(int which) {
  string log = "";
  try {
    try {
      if (which == 0) throw new ArgumentException("bad", "which");
      if (which == 1) log += ((string)null).Length;
      if (which == 2) log += new int[1][0].ToString() + (new int[1])[1];
      if (which == 3) log += 1 / (which - 3);
      if (which == 4) log += (int)(object)1.0;
      if (which == 5) throw new Fault(42);
    }
    catch (ArgumentException e) { log += e.ParamName; throw; }
    catch (ArithmeticException e) { throw new InvalidOperationException("wrapped", e); }
    catch (Fault e) { log += e.Code + e.Message; }
    finally { log += " finally "; }
  } catch (Exception e) { log += e.GetType().Name + (e.InnerException == null ? "" : e.InnerException.Message); }
  return log;
}
class Fault : ApplicationException { public int Code; public Fault(int code) : base("fault " + code) { Code = code; } }
public string Arrays() {
  int[] a = { 3, 1, 2 }; int[,] grid = { { 1, 2, 3 }, { 4, 5, 6 } }; string[][] rows = new string[2][];
  rows[0] = new[] { "x", "y" }; Array.Sort(a); a[0] += 10; a[1]++; grid[1, 2] *= 2;
  int sum = 0; foreach (int each in grid) sum += each;
  return string.Join(",", a) + sum + grid.GetLength(1) + rows[0][1] + (rows[1] == null) + a + new bool[1][0];
}
static void Swap<T>(ref T a, ref T b) { T held = a; a = b; b = held; }
static int Total(int first = 100, params int[] rest) { foreach (int n in rest) first += n; return first; }
static string Greet(string name, string greeting = "Hi", bool loud = false) { return greeting + name + (loud ? "!" : ""); }
public string Parameters() { int[] a = { 1, 2 }; string x = "x", y = "y"; Swap(ref a[0], ref a[1]); Swap<string>(ref x, ref y); return a[0] + x + Total() + Total(1, 2, 3) + Total(0, a) + Greet("A", loud: true); }
string Which(int n) { return "int"; } string Which(long n) { return "long"; } string Which(double n, int unused = 0) { return "double"; } string Which(object n, string unused = "") { return "object"; }
public string Overloads() { return Which('a') + Which(1u) + Which(1f) + Which(1m) + Which((short)1) + Which("s"); }
enum Level { Low = 1, Mid, High = Mid * 5 }
[Flags] enum Rights { None = 0, Read = 1, Write = 2, All = Read | Write, Run = 4 }
public string Enums(string name) {
  Level level = (Level)Enum.Parse(typeof(Level), name, true);
  Rights rights = Rights.Read | Rights.Run; rights &= ~Rights.Write;
  switch (level) { case Level.Low: level++; break; }
  return level + " " + (int)level + (level > Level.Mid) + (Level)7 + rights + ((rights & Rights.Run) != 0) + (Level.High - Level.Low) + level.ToString("D");
}
interface IShape { double Area { get; } }
abstract class Shape : IShape, IComparable<Shape> {
  public static int Made;
  public string Name { get; private set; }
  protected Shape(string name) { Name = name; Made++; }
  public abstract double Area { get; }
  public virtual string Describe() { return Name + "=" + Area; }
  public override string ToString() { return "<" + Describe() + ">"; }
  public int CompareTo(Shape other) { return Area.CompareTo(other.Area); }
}
class Square : Shape { double side = 1; public Square() : this(2) { } public Square(double side) : base("square") { this.side *= side; } public override double Area { get { return side * side; } } }
class Dot : Shape { public Dot() : base("dot") { } public override double Area { get { return 0; } } public override string Describe() { return base.Describe() + "!"; } }
public string Classes() {
  int before = Shape.Made;
  List<Shape> shapes = new List<Shape> { new Square(3), new Dot(), new Square() };
  shapes.Sort();
  IShape last = shapes[2];
  return string.Join("", shapes) + (Shape.Made - before) + last.Area + (last is Square) + (last as Dot == null);
}
struct Point { public int X, Y; public Point(int x, int y) { X = x; Y = y; } public static Point operator +(Point a, Point b) { return new Point(a.X + b.X, a.Y + b.Y); } public static implicit operator string(Point p) { return p.X + ";" + p.Y; } }
public string Structs() { Point a = new Point(1, 2), b = a; b.X = 9; Point[] all = new Point[2]; all[0].Y = 5; string text = a + b + all[0] + all[1]; return text + a.Equals(new Point { X = 1, Y = 2 }) + a.Equals(b); }
class Bag<T> { Dictionary<string, T> items = new Dictionary<string, T>(); public T this[string key] { get { T found; return items.TryGetValue(key, out found) ? found : default(T); } set { items[key] = value; } } }
public string Generics() { var bag = new Bag<int>(); bag["a"] += 2; bag["a"]++; return bag["a"] + " " + bag["b"] + (new Bag<string>()["x"] == null); }
delegate int Step(int n);
int Twice(int n) { return n * 2; }
public string Delegates() {
  int calls = 0;
  Step a = Twice, b = delegate(int n) { calls++; return n + 1; }, c = new Step(Twice);
  Func<int, int, string> both = (x, y) => a(x) + ":" + b(y);
  var later = new List<Func<int>>();
  foreach (int n in new[] { 1, 2 }) later.Add(() => n);
  return both(2, 3) + c.Invoke(5) + calls + later[0]() + later[1]();
}
IEnumerable<int> Evens(int limit) { for (int n = 0; ; n += 2) { if (n > limit) yield break; yield return n; } }
public string Queries(string text) { return string.Join(",", text.Split(' ').Where(w => w.Length > 1).Distinct().OrderByDescending(w => w.Length).ThenBy(w => w).Select(w => w.ToUpper()).ToArray()) + Evens(7).Sum() + text.Count(char.IsLetter) + new string(text.Reverse().ToArray()); }
const int Base = 10, Square2 = Base * Base; const string Prefix = "p" + "-"; static readonly object Gate = new object();
string state = Prefix + Square2;
string State { get { return state; } set { state = value.ToUpper(); } }
public string Members() { lock (Gate) { State += "x"; } return this.State; }
class Noisy : IDisposable { StringBuilder log; public Noisy(StringBuilder log) { this.log = log; } public void Dispose() { log.Append("closed"); } }
public string Using() { var log = new StringBuilder(); try { using (new Noisy(log)) using (Noisy other = null) { throw new Exception(); } } catch { log.Append("!"); } return log.ToString(); }
public string Literals() { return "a\tb\\\"\u00e9\x41\0".Length + @"c:\""x""" + '\'' + 1e3 + 1E-7 + 100000000000000000000.0 + 1.50m + 0x1F + 10UL + true + null; }
public long Factorial(int n) { return n <= 1 ? 1 : n * Factorial(n - 1); }
#region Directives
public string Directives() {
#if DEBUG_ONLY
  return "debug";
#else
  return "release";
#endif
}
#endregion
public string Modern(string text) { return $"{text?.Length,3:D2}|{{ {text.ToUpper()} }}|{((string)null)?.Trim().Length ?? -1}|{nameof(text)}"; }
public string Enclosing() { return IO.Path.GetExtension("a.b.txt") + Threading.Thread.CurrentThread.CurrentCulture.Name + global::System.Math.Abs(-1); }
public DateTime Day() { return new DateTime(2024, 2, 29, 13, 5, 0); }
public string Year(DateTime day) { return day.Year + " " + day.Kind; }
public string First(XPathNavigator node) { return node.Name; }
public XPathNavigator[] Backwards(XPathNavigator[] nodes) { return nodes.Reverse().ToArray(); }
//> s:Integers(7, 2) => "3 1 3 -1073741824 2 -8 -1589934543"
//> s:Integers(-7, 2) => "-3 -1 -4 1073741824 0 6 1589934543"
//> s:Integers(1, 0) => throws DivideByZeroException
//> s:Chars() => "98 dDTrueab3"
//> s:Mixed() => "4 4294967295 2147483648 0 0.3333333 -2 -2147483648 4294967295 -3"
//> s:Decimals() => "4.100 0.3333333333333333333333333333 -4.100 True 4 4.1 0.1 0.5"
//> s:Overflow(46340) => "2147395600"
//> s:Overflow(46341) => "over -2147479015"
//> s:Parenthesized(3, 4) => "7 -1 12 -0.75 12"
//> s:Nullables('4') => "5|4|TrueTrueFalse4False4"
//> s:Nullables('') => "|-1|FalseFalseTrue0False"
//> s:Unwrap() => throws InvalidOperationException
//> s:Loops(10) => "0102837dd.7.6.5.4.32"
//> s:Finally(0) => "which finally ArgumentException"
//> s:Finally(1) => " finally NullReferenceException"
//> s:Finally(2) => " finally IndexOutOfRangeException"
//> s:Finally(3) => " finally InvalidOperationExceptionAttempted to divide by zero."
//> s:Finally(4) => " finally InvalidCastException"
//> s:Finally(5) => "42fault 42 finally "
//> s:Finally(6) => " finally "
//> s:Arrays() => "11,3,3273yTrueSystem.Int32[]False"
//> s:Parameters() => "2y10063HiA!"
//> s:Overloads() => "intlongdoubleobjectintobject"
//> s:Enums('low') => "Mid 2False7Read, RunTrue92"
//> s:Enums('HIGH') => "High 10True7Read, RunTrue910"
//> s:Enums('none') => throws ArgumentException
//> s:Classes() => "<dot=0!><square=4><square=9>39TrueTrue"
//> s:Structs() => "10;9TrueFalse"
//> s:Generics() => "3 0True"
//> s:Delegates() => "4:410112"
//> s:Queries('to be or not to be a bee') => "BEE,NOT,BE,OR,TO1217eeb a eb ot ton ro eb ot"
//> concat(s:Members(), s:Members()) => "P-100XP-100XX"
//> s:Using() => "closed!"
//> s:Literals() => "8c:\\\"x\"'10001E-071E+201.503110True"
//> s:Factorial(15) => "1307674368000"
//> s:Directives() => "release"
//> s:Modern('ab') => " 02|{ AB }|-1|text"
//> s:Enclosing() => ".txten-US1"
//> s:Day() => "2024-02-29T13:05:00"
//> s:Year('2024-02-29') => "2024 Unspecified"
//> s:Year(/order/@placed) => "2024 Unspecified"
//> s:First(//customer) => "customer"
//> count(s:Backwards(//line)) => "3"
//> s:Backwards(//line)[1] => "Bolt & nut"
