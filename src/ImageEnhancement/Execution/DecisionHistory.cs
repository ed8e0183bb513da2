using System.Numerics.Tensors;

namespace ImageEnhancement.Execution;

/// <summary>
/// The decisions of a video's earlier frames, in the order in which its methods make them.
/// A frame's own are kept apart until it has succeeded.
/// </summary>
internal sealed class DecisionHistory
{
    private readonly List<Slot> slots = [];
    private int next;
    private float rate;

    /// <param name="share">How far decisions move towards this frame's own; 1 forgets the past.</param>
    public void BeginFrame(float share)
    {
        next = 0;
        rate = share;
    }

    /// <summary>Replaces a decision with its running average.</summary>
    [MethodImpl(HotLoop)]
    public void Settle(Span<float> decision)
    {
        Slot slot = NextSlot();
        if (slot.IsKnown && slot.Past.Length == decision.Length && rate < 1)
        {
            Ease(slot.Past, decision, rate);
        }

        slot.Pending = slot.Pending.Length == decision.Length ? slot.Pending : new float[decision.Length];
        decision.CopyTo(slot.Pending);
        slot.IsMade = true;
    }

    /// <summary>Passes over a decision, which starts afresh when it is next made.</summary>
    public void Skip() => NextSlot().IsMade = false;

    /// <summary>Makes this frame's decisions the past.</summary>
    public void Accept()
    {
        for (int i = 0; i < slots.Count; i++)
        {
            Slot slot = slots[i];
            (slot.Past, slot.Pending) = (slot.Pending, slot.Past);
            slot.IsKnown = i < next && slot.IsMade;
        }
    }

    // Written as a step from the old value, so that a still scene keeps its decision to the last bit.
    [MethodImpl(Inline)]
    private static void Ease(ReadOnlySpan<float> past, Span<float> decision, float share)
    {
        TensorPrimitives.Subtract(decision, past, decision);
        TensorPrimitives.MultiplyAdd(decision, share, past, decision);
    }

    private Slot NextSlot()
    {
        if (next == slots.Count)
        {
            slots.Add(new Slot());
        }

        return slots[next++];
    }

    private sealed class Slot
    {
        public float[] Past { get; set; } = [];

        public float[] Pending { get; set; } = [];

        public bool IsKnown { get; set; }

        public bool IsMade { get; set; }
    }
}
