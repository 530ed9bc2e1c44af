# Steps so long that the first gap is the least, and a constant beside the minimum.
param n = 2
param step = 1e5
param shift = -1
f = smooth_strongly_convex(1, 1/2)
xs = minimizer(f)
x[0] = point()
assume norm(x[0] - xs)^2 <= 1
for k in 1:n
    x[k] = x[k-1] - step*grad(f, x[k-1])
end
maximize min(f(x[k]) - f(xs) for k in 0:n) + shift
