//! The lightest hitting set, by branch and bound.

/// Past this the lightest set so far is taken.
const MOST_BRANCHES: usize = 20_000;

struct Search<'a> {
    cores: &'a [Vec<usize>],
    weights: &'a [usize],
    best: Vec<usize>,
    branches: usize,
}

/// The lightest set that has a member of each of `cores`. `known` is some set that has.
pub fn lightest_cover(cores: &[Vec<usize>], weights: &[usize], known: Vec<usize>) -> Vec<usize> {
    let mut search = Search { cores, weights, best: known, branches: 0 };
    search.extend(&mut Vec::new());
    search.best
}

impl Search<'_> {
    fn weight(&self, set: &[usize]) -> usize {
        set.iter().map(|&member| self.weights[member]).sum()
    }

    /// It recurses once for each member of `chosen`.
    fn extend(&mut self, chosen: &mut Vec<usize>) {
        self.branches += 1;
        if self.branches > MOST_BRANCHES || self.weight(chosen) >= self.weight(&self.best) {
            return;
        }
        let open: Vec<_> =
            self.cores.iter().filter(|core| !core.iter().any(|it| chosen.contains(it))).collect();
        let Some(&smallest) = open.iter().min_by_key(|core| core.len()) else {
            return self.best.clone_from(chosen);
        };
        let mut members = smallest.clone();
        members
            .sort_by_cached_key(|member| open.iter().filter(|core| !core.contains(member)).count());
        for member in members {
            chosen.push(member);
            self.extend(chosen);
            chosen.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::lightest_cover;

    #[test]
    fn the_member_of_most_cores_is_not_always_in_the_lightest_cover() {
        let cores = [[0, 1], [0, 2], [0, 3], [1, 4], [2, 5], [3, 6]].map(Vec::from);
        let mut cover = lightest_cover(&cores, &[1; 7], (0..7).collect());
        cover.sort_unstable();
        assert_eq!(cover, [1, 2, 3]);
        assert_eq!(lightest_cover(&cores[..2], &[3, 1, 1], vec![0]), [1, 2]);
    }
}
