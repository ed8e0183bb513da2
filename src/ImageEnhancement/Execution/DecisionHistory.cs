using System.Numerics.Tensors;

namespace ImageEnhancement.Execution;

/// <summary>
/// The decisions of a video's earlier frames, by name. Each stage of a pipeline has a history of its own. A frame's decisions are
/// kept apart until it has succeeded, and one that it does not make starts afresh when it is next made.
/// </summary>
internal sealed class DecisionHistory
{
    private readonly Dictionary<(string Name, int Part), Slot> slots = [];
    private readonly List<DecisionHistory> stages = [];
    private float rate = 1;
    private bool isAsBefore;

    /// <param name="share">How far decisions move towards this frame's own; 1 forgets the past.</param>
    /// <param name="isAsBefore">Whether what was found in an earlier frame will do for this one.</param>
    public void BeginFrame(float share, bool isAsBefore)
    {
        (rate, this.isAsBefore) = (share, isAsBefore);
        foreach (Slot slot in slots.Values)
        {
            slot.IsMade = false;
        }

        foreach (DecisionHistory stage in stages)
        {
            stage.BeginFrame(share, isAsBefore);
        }
    }

    public DecisionHistory OfStage(int index)
    {
        while (stages.Count <= index)
        {
            stages.Add(new() { rate = rate });
        }

        return stages[index];
    }

    /// <summary>Gives what was last settled under this name, if that will do, and keeps it for the next frame.</summary>
    public bool TryRecall(string name, Span<float> findings)
    {
        if (!isAsBefore || slots.GetValueOrDefault((name, 0)) is not { IsKnown: true } slot)
        {
            return false;
        }

        slot.Past.CopyTo(findings);
        Settle(name, part: 0, findings, isEased: false);
        return true;
    }

    /// <summary>Replaces a decision with its running average, or only keeps it.</summary>
    public void Settle(string name, int part, Span<float> decision, bool isEased = true)
    {
        Slot slot = slots.GetValueOrDefault((name, part)) ?? (slots[(name, part)] = new());
        if (slot.IsMade)
        {
            throw new InvalidOperationException($"The decision '{name}' was settled twice in one frame. Give each its own name or part.");
        }

        if (isEased && slot.IsKnown && slot.Past.Length == decision.Length && rate < 1)
        {
            // Written as a step from the old value, so that a still scene keeps its decision to the last bit.
            TensorPrimitives.Subtract(decision, slot.Past, decision);
            TensorPrimitives.MultiplyAdd(decision, rate, slot.Past, decision);
        }

        slot.Pending = slot.Pending.Length == decision.Length ? slot.Pending : new float[decision.Length];
        decision.CopyTo(slot.Pending);
        slot.IsMade = true;
    }

    /// <summary>Makes this frame's decisions the past.</summary>
    public void Accept()
    {
        foreach (Slot slot in slots.Values)
        {
            (slot.Past, slot.Pending) = (slot.Pending, slot.Past);
            slot.IsKnown = slot.IsMade;
        }

        foreach (DecisionHistory stage in stages)
        {
            stage.Accept();
        }
    }

    private sealed class Slot
    {
        public float[] Past { get; set; } = [];

        public float[] Pending { get; set; } = [];

        public bool IsKnown { get; set; }

        public bool IsMade { get; set; }
    }
}
