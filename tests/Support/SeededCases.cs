using CsCheck;

namespace NavCluster.Tests;

/// <summary>CsCheck's own seed fixes only the first case. Set <c>CsCheck_Seed</c> to try other cases than the usual.</summary>
internal static class SeededCases
{
    public static Gen<T> Seeded<T>(this Gen<T> cases) => new Repeatable<T>(cases);

    private sealed class Repeatable<T>(Gen<T> cases) : Gen<T>
    {
        private readonly PCG random = PCG.Parse(Check.Seed ?? "0000000000001");

        public override T Generate(PCG pcg, Size? min, out Size size)
        {
            lock (random)
                return cases.Generate(random, min, out size);
        }
    }
}
