namespace ImageEnhancement.Vectors;

/// <summary>The permutations that move chosen lanes to the front, for processors with no instruction for it.</summary>
internal static class LaneOrder
{
    private static readonly uint[] Orders = Build();

    /// <summary>The positions of the set bits of an 8-bit mask, one per nibble, lowest first.</summary>
    [MethodImpl(Inline)]
    public static uint Of(uint mask) => Orders[mask];

    private static uint[] Build()
    {
        uint[] orders = new uint[256];
        for (int mask = 1; mask < orders.Length; mask++)
        {
            orders[mask] = (orders[mask & (mask - 1)] << 4) | (uint)int.TrailingZeroCount(mask);
        }

        return orders;
    }
}
