// Each form of the language.
let pairs = zip<Key, List<Value>>(keys, values);
let {name, address: {city: town = "Oslo"}} = person;
let [first, second = first + 1, ...others] = items.map((item, index) => item * index);
[a, b] = [b, a];
let add = a => b => a + b;
let total = items.filter(item => item.price < limit && !item.sold).reduce((sum, {price}) => sum + price, 0);
if (a < b) if (b > c) swap(a, c); else { log("sorted", [a, b, c]); }
let render = ({title, children: [head, ...tail]}, options = {}) => {
    if (options.short) return title;
    state.count[title] = (state.count[title] || 0) + 1;
    return join(title, head, ...tail.map(child => render(child, {short: depth > 2})));
};
{ let scale = (x - min) / (max - min); plot(scale >= 0.5 ? "high" : "low"); }
