// A measure of your own: the square of the number of pairs that are in only one of two matchings.
// A matching is a list of edge numbers.
export default {
  name: 'squared',
  distance(first, second) {
    const inSecond = new Set(second);
    const shared = first.filter((edge) => inSecond.has(edge)).length;
    return (first.length + second.length - 2 * shared) ** 2;
  },
};
