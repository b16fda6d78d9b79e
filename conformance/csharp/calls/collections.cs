// using System.Collections.Generic
// using System.Collections.Specialized
// using System.Linq
// The classes of System.Collections and below, and arrays.
static string All(IEnumerable items) { string all = ""; foreach (object item in items) all += item + ";"; return all; }
static Dictionary<string, int> Ages() { return new Dictionary<string, int> { { "b", 2 }, { "a", 1 } }; }
enum Size { Small, Large }
//= string.Join(";", Ages()) + All(Ages()) + string.Concat(Ages()) + Ages().First() + Ages().First().ToString() ==> "[b, 2];[a, 1][b, 2];[a, 1];[b, 2][a, 1][b, 2][b, 2]"
//= string.Format("{0}|{1}", new KeyValuePair<char, Size>('x', Size.Large), new KeyValuePair<bool, double?>(true, null)) ==> "[x, Large]|[True, ]"
//= new StringBuilder().Append(new KeyValuePair<int, KeyValuePair<long, string>>(1, new KeyValuePair<long, string>(2, "c"))) ==> "[1, [2, c]]"
//= default(KeyValuePair<string, int>) + " " + new Dictionary<int, bool>().FirstOrDefault().Value + Convert.ToString(Ages().Last()) ==> "[, 0] False[a, 1]"
//= Ages().First().Equals(new KeyValuePair<string, int>("b", 2)) + " " + Ages().Concat(Ages()).Distinct().Count() + Ages().Contains(new KeyValuePair<string, int>("a", 1)) ==> "True 2True"
//= All(new Hashtable { { "a", 1 } }) + new DictionaryEntry("k", 2).Value ==> "System.Collections.DictionaryEntry;2"
//= Ages() + " " + new List<int>() + new int[0] + new ArrayList() + new HashSet<char>() + Tuple.Create(1, "a", 2.5) ==> "System.Collections.Generic.Dictionary`2[System.String,System.Int32] System.Collections.Generic.List`1[System.Int32]System.Int32[]System.Collections.ArrayListSystem.Collections.Generic.HashSet`1[System.Char](1, a, 2.5)"
//= { var d = Ages(); ICollection<string> keys = d.Keys; var values = d.Values; d["c"] = 3; d.Remove("b"); return keys.Count + All(keys) + All(values) + keys.Contains("c") + values.Sum(); } ==> "2a;c;1;3;True4"
//= { var d = Ages(); foreach (string key in d.Keys) d.Add(key + key, 0); return ""; } ==> throws InvalidOperationException
//= { var d = Ages(); foreach (string key in new List<string>(d.Keys)) d.Remove(key); return "" + d.Count; } ==> "0"
//= { var d = Ages(); var keys = new string[2]; d.Keys.CopyTo(keys, 0); return All(keys) + All(new ArrayList(d.Values)) + string.Join(",", d.Values); } ==> "b;a;2;1;2,1"
//= { ICollection<string> keys = Ages().Keys; keys.Add("x"); return ""; } ==> throws NotSupportedException
//= { IDictionary<string, int> d = Ages(); d.Remove("b"); d["z"] = 9; int n; return All(d) + d.TryGetValue("q", out n) + n + d.ContainsKey("a"); } ==> "[z, 9];[a, 1];False0True"
//= Ages()["q"] ==> throws KeyNotFoundException
//= { Ages().Add("a", 0); return ""; } ==> throws ArgumentException
//= All(new SortedDictionary<string, int>(Ages())) + new SortedList<string, int>(Ages()).Keys[1] + new SortedList<string, int>(Ages()).Values.IndexOf(2) ==> "[a, 1];[b, 2];b1"
//= { var s = new SortedList { { 2, "b" }, { 1, "a" } }; s[0] = "z"; return "" + s.GetKey(0) + s.GetByIndex(2) + s.IndexOfKey(1) + s.IndexOfKey(7) + All(s.Keys); } ==> "0b1-10;1;2;"
//= { IDictionary h = new ListDictionary { { "a", 1 } }; IDictionaryEnumerator e = h.GetEnumerator(); e.MoveNext(); return "" + e.Key + e.Value + e.Entry.Key + h["x"] + h.Contains("a"); } ==> "a1aTrue"
//= { var l = new List<int> { 3, 1, 2 }; l.Sort(); l.Insert(1, 9); l.RemoveAt(0); l.Reverse(); return All(l) + l.IndexOf(9) + l.FindIndex(n => n < 3) + l.RemoveAll(n => n > 2) + All(l); } ==> "3;2;9;2122;"
//= { var l = new List<string> { "a", "b", "c" }; return All(l.GetRange(1, 2)) + l.BinarySearch("bb") + l.LastIndexOf("c") + l.Exists(s => s == "b") + l.TrueForAll(s => s != "") + All(l.ConvertAll(s => s.Length)); } ==> "b;c;-32TrueTrue1;1;1;"
//= new List<int>()[0] ==> throws ArgumentOutOfRangeException
//= { var l = new ArrayList { 2, 1 }; l.AddRange(new[] { 5 }); l.Sort(); var c = (ArrayList)l.Clone(); l.Remove(2); return All(l) + All(c) + l.Contains(5) + c.IndexOf(5); } ==> "1;5;1;2;5;True2"
//= { var s = new Stack<int>(new[] { 1, 2 }); s.Push(3); return s.Pop() + All(s) + s.Peek() + s.Contains(1); } ==> "32;1;2True"
//= { var q = new Queue(new[] { 1, 2 }); q.Enqueue("c"); return q.Dequeue() + All(q) + q.Count; } ==> "12;c;2"
//= new Stack().Pop() ==> throws InvalidOperationException
//= { var q = new Queue<int>(new[] { 1, 2 }); foreach (int n in q) q.Dequeue(); return ""; } ==> throws InvalidOperationException
//= { var s = new Stack<int>(new[] { 1, 2 }); foreach (int n in s) s.Push(n); return ""; } ==> throws InvalidOperationException
//= { IList<int> l = new List<int> { 1, 2 }; foreach (int n in l) l.Remove(n); return ""; } ==> throws InvalidOperationException
//= { var h = new HashSet<int> { 1, 2, 3 }; h.UnionWith(new[] { 4 }); h.ExceptWith(new[] { 1 }); h.IntersectWith(new[] { 2, 4, 5 }); return All(h) + h.Add(2) + All(new SortedSet<string> { "b", "a" }); } ==> "2;4;Falsea;b;"
//= { var v = new NameValueCollection(); v.Add("a", "1"); v.Add("A", "2"); v["b"] = "3"; return v["a"] + All(v.AllKeys) + v.GetKey(1) + v.GetValues("a").Length + v[1]; } ==> "1,2a;b;b23"
//= { var c = new StringCollection { "a" }; c.AddRange(new[] { "b" }); return All(c) + c.IndexOf("b"); } ==> "a;b;1"
//= { IComparer<string> typed = StringComparer.Ordinal; IComparer plain = StringComparer.InvariantCulture; return Math.Sign(typed.Compare("a", "B")) + " " + plain.Compare("a", "B"); } ==> "1 -1"
//= { var a = new[] { 3, 1, 2 }; var b = new[] { "c", "a", "b" }; Array.Sort(a, b); Array.Reverse(a); return All(a) + All(b) + Array.IndexOf(a, 1) + Array.BinarySearch(b, "b") + a.GetUpperBound(0) + a.Rank; } ==> "3;2;1;a;b;c;2121"
//= { var a = new int[2, 3]; return a.Length + " " + a.GetLength(1) + a.Clone() + ((int[,])a.Clone()).GetLength(0); } ==> "6 3System.Int32[,]2"
//= (new int[1])[1] ==> throws IndexOutOfRangeException
//= { Comparison<int> down = (a, b) => b - a; Predicate<int> odd = n => n % 2 == 1; Converter<int, string> text = n => "#" + n; var l = new List<int> { 1, 2, 3 }; l.Sort(down); Action<int> add = l.Add; add(5); return All(l.FindAll(odd).ConvertAll(text)); } ==> "#3;#1;#5;"
//= $"{new SortedDictionary<char,bool>{{'a',true}}.First()}" + string.Join(",", new[]{1}.ToDictionary(n => n, n => 2.5f)) + string.Join(",", new Dictionary<int,char>{{1,'a'}}.ToList()) + string.Join(",", new Dictionary<int,char>{{1,'a'}}.ToArray()) ==> "[a, True][1, 2.5][1, a][1, a]"
//= { var l = new List<int>{1,2}; foreach (int n in l) l[0] = 5; return "ok"; } ==> throws InvalidOperationException
//= { var l = new List<int>{1,2}; foreach (int n in l) { l.Remove(n); l.Add(n); } return "ok"; } ==> throws InvalidOperationException
//= { var l = new List<int>{2,1}; foreach (int n in l) l.Sort(); return "ok"; } ==> throws InvalidOperationException
//= { var l = new List<int>{1,2}; l.ForEach(n => l.Add(n)); return "ok"; } ==> throws InvalidOperationException
//= { var d = new Dictionary<int,int>{{1,1},{2,2}}; foreach (int k in d.Keys) d[k] = 0; return "ok"; } ==> throws InvalidOperationException
//= { var d = new Hashtable{{1,1},{2,2}}; foreach (object k in d.Keys) d[k] = 0; return "ok"; } ==> throws InvalidOperationException
//= { var l = new List<int>{1,2}; var e = l.GetEnumerator(); l.Add(1); e.MoveNext(); return "ok"; } ==> throws InvalidOperationException
