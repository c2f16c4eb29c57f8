// Times LEMON on a graph from a file: "n m", then "u v weight" for each edge.
// Usage: lemon-driver size|heaviest|cheapest-perfect FILE. Prints the optimum and the processor seconds of solving.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdio>
#include <ctime>
#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

int main(int argc, char** argv) {
  int vertexCount, edgeCount;
  if (argc != 3 || !freopen(argv[2], "r", stdin) || scanf("%d %d", &vertexCount, &edgeCount) != 2) return 2;
  const std::string task = argv[1];
  Graph graph;
  Weights weights(graph);
  for (int vertex = 0; vertex < vertexCount; vertex++) graph.addNode();
  for (int edge = 0; edge < edgeCount; edge++) {
    int from, to;
    long long weight;
    if (scanf("%d %d %lld", &from, &to, &weight) != 3) return 2;
    weights.set(graph.addEdge(graph.nodeFromId(from), graph.nodeFromId(to)), task == "heaviest" ? weight : -weight);
  }

  const clock_t start = clock();
  long long optimum;
  if (task == "size") {
    lemon::MaxMatching<Graph> matching(graph);
    matching.run();
    optimum = matching.matchingSize();
  } else if (task == "heaviest") {
    lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
    matching.run();
    optimum = matching.matchingWeight();
  } else {
    lemon::MaxWeightedPerfectMatching<Graph, Weights> matching(graph, weights);
    if (!matching.run()) return 1;
    optimum = -matching.matchingWeight();
  }
  printf("%lld %f\n", optimum, double(clock() - start) / CLOCKS_PER_SEC);
}
