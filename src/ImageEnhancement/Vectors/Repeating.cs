namespace ImageEnhancement.Vectors;

/// <summary>Makes two vectors of one, with each lane twice.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Repeating<T>() where T : struct, ILanes<T>, IVector<T>
{
    private readonly T left = T.ToInteger(T.Indices * 0.5f);
    private readonly T right = T.ToInteger((T.Indices + T.Count) * 0.5f);

    [MethodImpl(Inline)]
    public T Left(T lanes) => T.Permute(lanes, left);

    [MethodImpl(Inline)]
    public T Right(T lanes) => T.Permute(lanes, right);

    [MethodImpl(Inline)]
    public Rgb<T> Left(Rgb<T> lanes) => new(Left(lanes.R), Left(lanes.G), Left(lanes.B));

    [MethodImpl(Inline)]
    public Rgb<T> Right(Rgb<T> lanes) => new(Right(lanes.R), Right(lanes.G), Right(lanes.B));
}
