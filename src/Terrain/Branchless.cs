using System.Runtime.CompilerServices;

namespace NavCluster.Terrain;

internal static class Branchless
{
    /// <summary>1 or 0. Inside a loop the compiler would make a branch of the plain conditional.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
