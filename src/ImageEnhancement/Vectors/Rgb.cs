using ImageEnhancement.Buffers;

namespace ImageEnhancement.Vectors;

/// <summary>A vector of pixels, with the ways to read their intensity and to restore their colour. Grey has R = G = B.</summary>
/// <remarks>Operands are passed by reference, since Mono copies them through memory even where it inlines the call.</remarks>
[method: MethodImpl(Inline)]
internal readonly struct Rgb<T>(T r, T g, T b) where T : struct, ILanes<T>
{
    public readonly T R = r;
    public readonly T G = g;
    public readonly T B = b;

    /// <summary>0.299 R + 0.587 G + 0.114 B, arranged so that grey comes out exactly.</summary>
    public T Luma { [MethodImpl(Inline)] get => T.MultiplyAdd(R - G, 0.299f, T.MultiplyAdd(B - G, 0.114f, G)); }

    /// <summary>The V of HSV.</summary>
    public T Value { [MethodImpl(Inline)] get => T.Max(T.Max(R, G), B); }

    public T Lowest { [MethodImpl(Inline)] get => T.Min(T.Min(R, G), B); }

    /// <summary>How much colour there is.</summary>
    public T Chroma { [MethodImpl(Inline)] get => Value - Lowest; }

    public T SquaredLength { [MethodImpl(Inline)] get => T.MultiplyAdd(R, R, T.MultiplyAdd(G, G, B * B)); }

    [MethodImpl(Inline)]
    public static Rgb<T> Load(in RgbRows rows, int x) => new(T.Load(rows.R, x), T.Load(rows.G, x), T.Load(rows.B, x));

    /// <summary>Each channel less <see cref="Luma"/>, from those of blue and red.</summary>
    [MethodImpl(Inline)]
    public static Rgb<T> TintOf(T blue, T red) => new(red, T.MultiplyAdd(red, -0.299f / 0.587f, blue * (-0.114f / 0.587f)), blue);

    [MethodImpl(Inline)]
    public static Rgb<T> operator *(in Rgb<T> pixel, T gain) => new(pixel.R * gain, pixel.G * gain, pixel.B * gain);

    [MethodImpl(Inline)]
    public static Rgb<T> operator *(in Rgb<T> a, in Rgb<T> b) => new(a.R * b.R, a.G * b.G, a.B * b.B);

    [MethodImpl(Inline)]
    public static Rgb<T> operator +(in Rgb<T> a, in Rgb<T> b) => new(a.R + b.R, a.G + b.G, a.B + b.B);

    [MethodImpl(Inline)]
    public static Rgb<T> operator -(in Rgb<T> a, in Rgb<T> b) => new(a.R - b.R, a.G - b.G, a.B - b.B);

    [MethodImpl(Inline)]
    public static Rgb<T> Max(in Rgb<T> a, in Rgb<T> b) => new(T.Max(a.R, b.R), T.Max(a.G, b.G), T.Max(a.B, b.B));

    [MethodImpl(Inline)]
    public static Rgb<T> Lerp(in Rgb<T> from, in Rgb<T> to, T share) =>
        new(FastMath.Lerp(from.R, to.R, share), FastMath.Lerp(from.G, to.G, share), FastMath.Lerp(from.B, to.B, share));

    /// <summary>Red goes last, so a grey picture, whose three rows are one, keeps red.</summary>
    [MethodImpl(Inline)]
    public void Store(in RgbRows rows, int x)
    {
        T.Store(B, rows.B, x);
        T.Store(G, rows.G, x);
        T.Store(R, rows.R, x);
    }

    [MethodImpl(Inline)]
    public Rgb<T> Saturate() => new(FastMath.Saturate(R), FastMath.Saturate(G), FastMath.Saturate(B));

    [MethodImpl(Inline)]
    public Rgb<T> AtMostWhite() => new(T.Min(R, 1f), T.Min(G, 1f), T.Min(B, 1f));

    [MethodImpl(Inline)]
    public Rgb<T> AtLeastBlack() => new(T.Max(R, 0f), T.Max(G, 0f), T.Max(B, 0f));

    [MethodImpl(Inline)]
    public Rgb<T> MultiplyAdd(T gain, T offset) =>
        new(T.MultiplyAdd(R, gain, offset), T.MultiplyAdd(G, gain, offset), T.MultiplyAdd(B, gain, offset));

    [MethodImpl(Inline)]
    public Rgb<T> MultiplyAdd(in Rgb<T> gain, in Rgb<T> offset) =>
        new(T.MultiplyAdd(R, gain.R, offset.R), T.MultiplyAdd(G, gain.G, offset.G), T.MultiplyAdd(B, gain.B, offset.B));

    /// <summary>With a share of a change.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> Plus(in Rgb<T> change, T share) =>
        new(T.MultiplyAdd(share, change.R, R), T.MultiplyAdd(share, change.G, G), T.MultiplyAdd(share, change.B, B));

    /// <summary>Scales by enhanced / original. Black, which has no ratio, becomes the grey <paramref name="enhanced"/>.</summary>
    [MethodImpl(Inline)]
    public Rgb<T> ByRatio(T original, T enhanced) => MultiplyAdd(
        T.IfLess(Levels.Tiny, original, enhanced / original, 0f),
        T.IfLess(Levels.Tiny, original, 0f, enhanced));

    /// <summary>Half by ratio and half by difference (retinex fusion, Eq. 19–21).</summary>
    [MethodImpl(Inline)]
    public Rgb<T> ByHalfRatio(T original, T enhanced) => MultiplyAdd(
        T.IfLess(Levels.Tiny, original, T.MultiplyAdd(enhanced / original, 0.5f, 0.5f), 0f),
        T.IfLess(Levels.Tiny, original, (enhanced - original) * 0.5f, enhanced)).AtLeastBlack();

    /// <summary>By a ratio that stays calm near black (PNAE, Eq. 15–16).</summary>
    [MethodImpl(Inline)]
    public Rgb<T> ByDampedRatio(T original, T enhanced) => this * ((enhanced + 0.01f) / (original + 0.01f));
}
